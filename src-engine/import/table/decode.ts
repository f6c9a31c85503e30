import { analyse } from 'chardet'
import { InputError } from '../../base/errors'
import { roleOf } from '../cells/headers'
import { looksLikeNumber } from '../cells/numbers'

export interface Decoded {
  text: string
  encoding: string
  /** True if no byte-order mark, valid UTF-8 or known header determined the encoding. */
  guessed: boolean
}

/** In order of preference when the evidence is even. */
const LEGACY_ENCODINGS = [
  'windows-1252',
  'big5',
  'gb18030',
  'shift_jis',
  'euc-kr',
  'windows-1250',
  'windows-1251',
  'windows-1254',
  'euc-jp',
]
const CODE_PAGES: Record<string, string> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' }
const SAMPLE_BYTES = 16_384
const NOT_ASCII = /[\u0080-\uffff]/

function decoderFor(encoding: string, fatal = false): InstanceType<typeof TextDecoder> {
  const codePage = /^(?:cp|windows)-?(\d+)$/i.exec(encoding)?.[1] ?? ''
  try {
    return new TextDecoder(CODE_PAGES[codePage] ?? encoding, { fatal })
  } catch {
    const known = ['utf-8', 'utf-16le', 'utf-16be', ...LEGACY_ENCODINGS].join(', ')
    throw new InputError(`The encoding "${encoding}" is not known. Try one of ${known}.`)
  }
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = decoderFor(encoding)
  // Unless it streams, Node 20 decodes windows-1252 as Latin-1 and loses the euro sign.
  return decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' })
}

/** Detects UTF-16 by the byte-order mark, or by the zero byte of every ASCII character. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const sample = bytes.subarray(0, SAMPLE_BYTES)
  const zeros = [0, 0]
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0))
  if (Math.max(...zeros) <= sample.length / 5) return undefined
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be'
}

/** How many cells outside ASCII make sense in this encoding, as a header or as an amount with its currency. */
function knownCells(sample: Uint8Array, encoding: string): number {
  const cells = decodeAs(sample, encoding).split(/[,;|\t\r\n"]/)
  return cells.filter((cell) => NOT_ASCII.test(cell) && (roleOf(cell) ?? looksLikeNumber(cell))).length
}

/** Statistical detection on the non-ASCII cells only, since the digits would swamp them. */
function likeliestEncoding(sample: Uint8Array): string {
  const cells = new Set(
    String.fromCharCode(...sample)
      .split(/[,;\t\r\n"]/)
      .filter((cell) => NOT_ASCII.test(cell)),
  )
  const words = Uint8Array.from(`${[...cells].join(' ')} `.repeat(8), (character) => character.charCodeAt(0))
  const asUtf8 = decodeAs(words, 'utf-8')
  const stray = asUtf8.split('\ufffd').length - 1
  if (asUtf8.replace(/[ -~\ufffd]/g, '').length > 2 * stray) return 'utf-8'
  const names = analyse(words).map(({ name }) => name.toLowerCase().replace('iso-8859-1', 'windows-1252'))
  const isWhole = (name: string): boolean => !/[\ufffd\u0080-\u009f]/.test(decodeAs(words, name))
  return names.find((name) => LEGACY_ENCODINGS.includes(name) && isWhole(name)) ?? LEGACY_ENCODINGS[0]
}

/** A known header is far better evidence than byte statistics, which have only a few words to go on. */
function detectLegacyEncoding(bytes: Uint8Array): Omit<Decoded, 'text'> {
  const firstHigh = bytes.findIndex((byte) => byte > 0x7f)
  const start = bytes.lastIndexOf(0x0a, firstHigh) + 1
  const sample = bytes.subarray(start, start + SAMPLE_BYTES)
  const candidates = ['utf-8', ...LEGACY_ENCODINGS]
  const scores = candidates.map((encoding) => knownCells(sample, encoding))
  const best = Math.max(...scores)
  if (best > 0) return { encoding: candidates[scores.indexOf(best)], guessed: false }
  return { encoding: likeliestEncoding(sample), guessed: true }
}

export function decode(bytes: Uint8Array, asked: string | undefined): Decoded {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : detectUtf16(bytes)
  const encoding = asked ?? marked
  if (encoding) return { text: decodeAs(bytes, encoding), encoding, guessed: false }
  try {
    return { text: decoderFor('utf-8', true).decode(bytes), encoding: 'utf-8', guessed: false }
  } catch {
    const legacy = detectLegacyEncoding(bytes)
    return { text: decodeAs(bytes, legacy.encoding), ...legacy }
  }
}
