import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { version } from '../../../package.json'
import { flagOf } from '../../../src-engine/import/ambiguous-input'
import { readerOptionsSchema } from '../../../src-engine/schema/market-data'
import { built, digitsOf, quantoscope } from '../../built'
import { CALL_PRICE, callAnalysis, endlessAnalysis, setField } from '../../schema/examples'
import { scratchFolder } from '../../scratch'

const HISTORY = 'Date,Close\n2024-01-02,99\n2024-01-03,101\n2024-01-04,100\n'
const onPosix = it.skipIf(process.platform === 'win32')

function fileOf(analysis, folder = scratchFolder()) {
  const path = join(folder, 'analysis.json')
  writeFileSync(path, JSON.stringify(analysis))
  return path
}

const withHistory = (file) => setField(callAnalysis(), 'market.assets.0', { name: 'A', history: { file } })

/** Runs a shell line in which `"$@"` is the command line with these words. */
const inShell = (line, ...words) =>
  spawnSync('bash', ['-c', line, 'bash', process.execPath, built('cli/quantoscope.cjs'), ...words], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })

function expectRefusal({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(message)
  expect(stderr).not.toMatch(/\n\s+at /)
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
}

describe('run', () => {
  it('prints a table, and nothing else', () => {
    const { status, stdout, stderr } = quantoscope('run', fileOf(callAnalysis()))
    expect(stdout).toMatch(/Call .* 10\.450584/)
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  })

  it('prints JSON, in which a method that does not apply spoils only its own row', () => {
    const methods = [{ name: 'Best' }, { name: 'Curran', estimator: 'curran' }]
    const { status, stdout } = quantoscope('run', fileOf(callAnalysis({ methods })), '--json')
    const { engine, models, results } = JSON.parse(stdout)
    expect([status, engine, models[0].factors]).toEqual([0, version, { A: { vol: 0.2 } }])
    expect(results[0].price.value).toBeCloseTo(CALL_PRICE, 9)
    expect(results[1].error).toMatch(/Asian/)
  })

  it('gives the same digits on any number of threads', () => {
    const methods = [{ name: 'Plain', estimator: 'direct', sampler: 'random', samples: 3e7 }]
    const path = fileOf(callAnalysis({ methods }))
    const [one, three] = ['1', '3'].map((n) =>
      JSON.parse(quantoscope('run', path, '--json', '--threads', n).stdout),
    )
    expect(digitsOf(three)).toEqual(digitsOf(one))
    const { value, stdError } = one.results[0].price
    expect(Math.abs(value - CALL_PRICE)).toBeLessThan(4 * stdError)
  })

  it('finds files beside the analysis, and names those that lie elsewhere', () => {
    const folder = scratchFolder()
    writeFileSync(join(folder, 'a.csv'), HISTORY)
    const beside = quantoscope('run', fileOf(withHistory('a.csv'), folder))
    expect(beside.stdout).toContain('10.450584')
    expect(beside.stderr).toBe('')
    mkdirSync(join(folder, 'inbox'))
    const elsewhere = quantoscope('run', fileOf(withHistory('../a.csv'), join(folder, 'inbox')))
    expect(elsewhere.stderr).toBe(`Reading ${join(folder, 'a.csv')}\n`)
  })

  // A later engine may draw other samples, so only the formulas' digits are held. The window's tests hold the rest.
  it('runs a file saved by version 1 to the results saved in it', () => {
    const path = fileURLToPath(new URL('../../fixtures/saved-version-1.quantoscope', import.meta.url))
    const saved = JSON.parse(readFileSync(path, 'utf8')).saved.run.result
    const { results } = JSON.parse(quantoscope('run', path, '--json').stdout)
    expect(results).toHaveLength(4)
    results.forEach(({ price }, i) => {
      const before = saved.results[i].price
      expect(Math.abs(price.value - before.value)).toBeLessThan(
        4 * Math.hypot(price.stdError, before.stdError) + 1e-12,
      )
    })
  })
})

describe('reports', () => {
  it('are written in each format asked for', () => {
    const folder = scratchFolder()
    const [html, csv, xlsx] = ['r.html', 'r.csv', 'r.XLSX'].map((name) => join(folder, name))
    expect(
      quantoscope('run', fileOf(callAnalysis()), '--report', html, '--report', csv, '--report', xlsx).status,
    ).toBe(0)
    expect(readFileSync(html, 'utf8')).toContain('450584')
    expect(readFileSync(csv, 'utf8')).toContain('10.45058357')
    expect(readFileSync(xlsx, 'latin1')).toMatch(/^PK/)
  })

  it('are refused before the run when they have nowhere to go', () => {
    const report = join(scratchFolder(), 'gone', 'r.html')
    expectRefusal(
      quantoscope('run', fileOf(endlessAnalysis()), '--report', report),
      /r\.html: there is no such/,
    )
  })

  it('never replace the market data', () => {
    const folder = scratchFolder()
    const data = join(folder, 'a.csv')
    writeFileSync(data, HISTORY)
    expectRefusal(
      quantoscope('run', fileOf(withHistory('a.csv'), folder), '--report', data),
      /would overwrite/,
    )
    expect(readFileSync(data, 'utf8')).toBe(HISTORY)
  })

  // A cap on file size stands in for a full disk: the first write is cut short, and the next fails.
  onPosix('leave the old file whole when the disk takes only part of the new one', () => {
    const folder = scratchFolder()
    const report = join(folder, 'r.html')
    writeFileSync(report, 'old')
    const capped = inShell('ulimit -f 1; "$@"', 'run', fileOf(callAnalysis()), '--report', report)
    expectRefusal(capped, /Cannot write .*r\.html.*Nothing there was changed/)
    expect(readFileSync(report, 'utf8')).toBe('old')
    expect(readdirSync(folder)).toEqual(['r.html'])
  })
})

describe('output on a pipe', () => {
  const [call] = callAnalysis().trades
  const largeBook = () =>
    fileOf(callAnalysis({ trades: Array.from({ length: 2000 }, (_, i) => ({ ...call, name: `T${i}` })) }))

  onPosix('is whole for a slow reader', () => {
    const { stdout } = inShell('"$@" | (sleep 2; cat)', 'run', largeBook(), '--json')
    expect(JSON.parse(stdout).results).toHaveLength(2000)
  })

  onPosix('ends quietly for a reader that leaves', () => {
    const { status, stdout, stderr } = inShell(
      'set -o pipefail; "$@" | head -c 1',
      'run',
      largeBook(),
      '--json',
    )
    expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: '{', stderr: '' })
  })
})

describe('bad input ends with status 2 and its cause', () => {
  it.each([
    [[], /Name a command/],
    [['price'], /no command "price"/],
    [['run'], /Name the analysis file/],
    [['run', 'gone.json'], /Cannot read gone\.json: there is no such file/],
    [['run', 'a.json', 'b.json'], /"b\.json" is a second/],
    [['run', 'a.json', '--jsno'], /--jsno.*takes --json, --report, --threads/],
    [['run', 'a.json', '--threads'], /--threads.*missing/],
    [['run', 'a.json', '--threads', '0'], /from 1 to 64, but is "0"/],
    [['run', 'a.json', '--report', 'r.pdf'], /must end in \.html, \.xlsx or \.csv/],
    [['demo', 'nothing'], /no sample "nothing".*five-stocks/],
  ])('%j', (words, message) => expectRefusal(quantoscope(...words), message))

  it('a missing market file', () => {
    expectRefusal(
      quantoscope('run', fileOf(withHistory('gone.csv'))),
      /\("A"\)\.history: Cannot read .*gone\.csv/,
    )
  })

  it('a name that would drive the terminal', () => {
    const refusal = quantoscope('run', fileOf(setField(callAnalysis(), 'trades.0.asset', '\x1b[2J')))
    expectRefusal(refusal, /names "\\u001b\[2J"/)
  })
})

it('demo prices a sample from any folder', () => {
  const { status, stdout } = spawnSync(process.execPath, [built('cli/quantoscope.cjs'), 'demo'], {
    cwd: scratchFolder(),
    encoding: 'utf8',
  })
  expect(status).toBe(0)
  expect(stdout).toMatch(/\d\.\d+ +± 0\.\d+/)
})

it('--version prints the version, and --help names every flag of the reader', () => {
  expect(quantoscope('--version').stdout).toBe(`${version}\n`)
  const { status, stdout } = quantoscope('import', '--help')
  expect(status).toBe(0)
  for (const option of Object.keys(readerOptionsSchema.shape))
    expect(stdout).toContain(`--${flagOf(option)} `)
})
