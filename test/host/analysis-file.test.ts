import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../src-engine/base/errors'
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { decodeAnalysis, namedFiles } from '../../src-engine/host/analysis-file'
import { parseAnalysis } from '../../src-engine/schema/parse'
import { richAnalysis, setField } from '../schema/examples'

const decode = (content) => decodeAnalysis({ name: 'a.json', bytes: Buffer.from(content) })

describe('decoding an analysis file', () => {
  it('reads the marked encodings that Windows tools write', () => {
    const text = '\ufeff{"title": "台灣 €"}'
    for (const bytes of [
      Buffer.from(text),
      Buffer.from(text, 'utf16le'),
      Buffer.from(text, 'utf16le').swap16(),
    ]) {
      expect(decode(bytes)).toEqual({ title: '台灣 €' })
    }
  })

  it.each([
    ['nothing', ' \n', /a\.json is damaged.*empty/],
    ['a CSV', 'Date,Close\n', /not a JSON object/],
    ['half a file', '{"version": 1, "market": {"ra', /not valid JSON/],
    ['a stray comma', '{\n"version": 1,\n}', /not valid JSON \(line 3\)/],
    ['a legacy encoding', Buffer.from('{"title": "é"}', 'latin1'), /not UTF-8/],
    ['a field given twice', '{"a": {"strike": 1,\n"strike": 2}}', /"strike" on line 2 is given twice/],
    ['the same, spelt with an escape', '{"a": 1, "\\u0061": 2}', /"a" on line 1 is given twice/],
    ['a name that would be dropped', '{"weights": {"__proto__": 1}}', /"__proto__".*reserved word/],
    ['endless nesting', `{"a": ${'['.repeat(100_000)}`, /"a".*limit of 32 levels/],
    ['an endless list', `{"trades": [${'0,'.repeat(200_000)}0]}`, /"trades".*limit of 200,000 entries/],
  ])('refuses %s', (_, content, message) => {
    expect(() => decode(content)).toThrow(InputError)
    expect(() => decode(content)).toThrow(message)
  })

  it('admits the longest history', () => {
    expect(decode(`{"values": [${'0,'.repeat(199_999)}0]}`)).toHaveProperty('values.length', 200_000)
  })

  it('agrees with JSON.parse on any sound object, whatever its strings hold', () => {
    const awkward = fc.string({ unit: fc.constantFrom('"', '\\', ':', ',', '{', '}', '[', ']', 'a', '\n') })
    const objects = fc.dictionary(awkward, fc.oneof(awkward, fc.dictionary(awkward, fc.array(awkward))))
    const agrees = (value) => void expect(decode(JSON.stringify(value))).toEqual(value)
    fc.assert(fc.property(objects, agrees), { seed: 1, numRuns: 300 })
  })
})

it('lists every file that an analysis names, once', () => {
  const quoted = (file) => ({ history: { file }, basis: 'continuous', unit: 'percent' })
  const analysis = richAnalysis()
  setField(analysis, 'market.rate', quoted('eur.csv'))
  setField(analysis, 'market.assets.1.history', { file: 'wide.csv' })
  setField(analysis, 'market.assets.1.chain', { file: 'chain.csv' })
  setField(analysis, 'market.currencies.0.history', { file: 'wide.csv' })
  setField(analysis, 'market.currencies.0.rate', quoted('usd.csv'))
  expect(namedFiles(parseAnalysis(analysis).market).sort()).toEqual([
    'chain.csv',
    'eur.csv',
    'usd.csv',
    'wide.csv',
  ])
})

describe('fuzzing: a result or a clear error', () => {
  /** Counts how each input ended, so that a test can show that it met both ends. */
  function reader() {
    const ends = { read: 0, refused: 0 }
    function read(content) {
      try {
        const { market, models } = resolveAnalysis(parseAnalysis(decode(content)))
        expect(JSON.stringify([market, models.map(({ factors }) => factors)])).not.toContain(':null')
        ends.read++
      } catch (error) {
        if (!(error instanceof InputError)) throw error
        expect(error.message).toMatch(/\w.*\.$/s)
        expect(error.message).not.toMatch(/undefined|\[object |Invalid input|NaN/)
        ends.refused++
      }
    }
    return { ends, read }
  }

  function pathsOf(value, prefix = '') {
    if (typeof value !== 'object') return []
    return Object.keys(value).flatMap((key) => [prefix + key, ...pathsOf(value[key], `${prefix}${key}.`)])
  }

  it('for damaged bytes', () => {
    const { ends, read } = reader()
    const whole = Buffer.from(JSON.stringify(richAnalysis()))
    const patch = fc.oneof(
      fc.uint8Array({ maxLength: 3 }),
      fc.constantFrom(...'"{}[],:-.e019').map(Buffer.from),
    )
    const damage = fc.property(fc.nat(whole.length), fc.nat(3), patch, (at, cut, bytes) =>
      read(Buffer.concat([whole.subarray(0, at), bytes, whole.subarray(at + cut)])),
    )
    fc.assert(damage, { seed: 2, numRuns: 3000 })
    expect(Math.min(ends.read, ends.refused)).toBeGreaterThan(30)
  })

  it('for any value in any field', () => {
    const { ends, read } = reader()
    const likely = fc.constantFrom(
      undefined,
      0,
      -1,
      1,
      0.5,
      1e308,
      5e-324,
      '',
      'A',
      'USD',
      'toString',
      '9999-12-31',
      [],
      {},
    )
    const change = fc.property(
      fc.constantFrom(...pathsOf(richAnalysis())),
      fc.oneof(likely, fc.jsonValue({ maxDepth: 2 })),
      (path, value) => read(JSON.stringify(setField(richAnalysis(), path, value))),
    )
    fc.assert(change, { seed: 3, numRuns: 5000 })
    expect(Math.min(ends.read, ends.refused)).toBeGreaterThan(100)
  })
})
