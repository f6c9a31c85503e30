// What a header in a list of trades means: a term, a label, or perhaps a term that is misspelt.
import { fromCellText, toCellText } from './cell-text'
import { TRADE_COLUMNS, type TradeColumn } from './columns'

const normalised = (header: string): string => header.toLowerCase().replace(/[\s_/-]/g, '')

const TERMS = new Map<string, TradeColumn>([
  ...TRADE_COLUMNS.map((column) => [normalised(column), column] as const),
  ['expiry', 'maturity'],
  ['underlying', 'asset'],
  ['qty', 'quantity'],
  ['callput', 'right'],
  ['underlyings', 'assets'],
  ['rebate', 'barrierRebate'],
  ['knockin', 'knockInLevel'],
  ['payments', 'paymentTimes'],
])

/** Other words for a term, which may also mean something else, so they are asked about. */
const SYNONYMS: Partial<Record<TradeColumn, string[]>> = {
  name: ['trade', 'tradeid', 'id', 'deal', 'dealid', 'reference'],
  type: ['product', 'instrument'],
  quantity: ['notional', 'nominal', 'position', 'size', 'units', 'amount', 'contracts', 'shares', 'lots'],
  maturity: ['expiration', 'expirationdate', 'expires', 'enddate', 'tenor'],
  asset: ['ticker', 'symbol', 'underlier'],
  right: ['putcall', 'cp', 'pc', 'optiontype'],
  payment: ['settlement', 'settlementdate', 'paydate'],
  initial: ['strikedate', 'startdate', 'initialfixing'],
  fixedRate: ['fxrate', 'agreedrate', 'quantorate'],
  fixingTimes: ['fixingdates', 'fixingschedule', 'averagingdates'],
  barrierLower: ['lower', 'lowerbarrier'],
  barrierUpper: ['upper', 'upperbarrier'],
  barrierKnock: ['knock'],
  barrierTimes: ['barrierdates', 'barrierschedule'],
  barrierTouched: ['touched'],
  observationTimes: ['observationdates', 'observationschedule', 'calldates', 'schedule'],
  autocall: ['calllevel', 'callbarrier', 'trigger'],
  knockInLevel: ['ki', 'kilevel', 'kibarrier', 'protection'],
  knockInTimes: ['knockindates', 'knockinschedule'],
  paymentTimes: ['paymentdates', 'paymentschedule'],
}

/** Words that change what a trade pays, and that no one column can take. */
const UNPLACED =
  /barrier|knock|^(?:buysell|side|direction|longshort|multiplier|contractsize|participation|cap|floor)$/

/** These terms are also plain words, as in "Counterparty name" or "Asset class". */
const COMMON_WORDS = [
  'name',
  'type',
  'asset',
  'assets',
  'book',
  'style',
  'right',
  'fx',
  'average',
  'performance',
]

/** The term that a header names, in any case and spacing. */
export const termOfHeader = (header: string): TradeColumn | undefined => TERMS.get(normalised(header))

/** The optimal string alignment distance: insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)]
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], [i]]
    for (let j = 1; j <= b.length; j++) {
      const swap =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]), swap)
    }
    rows.push(row)
  }
  return rows[a.length][b.length]
}

function misspelt(word: string): TradeColumn[] {
  return [...TERMS]
    .flatMap(([term, column]) => {
      const allowed = term.length < 4 ? 0 : term.length < 8 ? 1 : 2
      const distance = Math.abs(term.length - word.length) > allowed ? Infinity : editDistance(word, term)
      return distance <= allowed ? [{ column, distance }] : []
    })
    .sort((a, b) => a.distance - b.distance)
    .map(({ column }) => column)
}

/**
 * For a header that names no term: the terms that it may have been meant for, likeliest first. Empty if it looks like
 * a term that has no column, and undefined if it looks like none.
 */
export function resembledTerms(header: string, present: TradeColumn[] = []): TradeColumn[] | undefined {
  const word = header
    .toLowerCase()
    .replace(/[([].*[)\]]/, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
  const isAbsent = (column: TradeColumn): boolean => !present.includes(column)
  const synonyms = TRADE_COLUMNS.filter((column) => SYNONYMS[column]?.includes(word))
  const contained = [...TERMS]
    .filter(([term]) => (COMMON_WORDS.includes(term) ? word === `trade${term}` : word.includes(term)))
    .sort(([a], [b]) => b.length - a.length)
    .map(([, column]) => column)
  const slips = misspelt(word)
  const barriers: TradeColumn[] = /^barriers?(?:level)?$/.test(word)
    ? ['barrierLower', 'barrierUpper', 'knockInLevel']
    : []
  const terms = [...new Set([...synonyms, ...slips, ...contained, ...barriers])].filter(isAbsent)
  return terms.length > 0 || slips.length > 0 || UNPLACED.test(word) ? terms : undefined
}

const LABEL_PREFIX = /^label\s*:\s*/i

/** The heading of a column that is marked as a label, as in "label: Notional". */
export function markedLabel(header: string): string | undefined {
  return LABEL_PREFIX.test(header) ? fromCellText(header.replace(LABEL_PREFIX, '')) : undefined
}

/** A label's header in an export. It is marked only where it could be taken for something else. */
export function labelHeader(heading: string): string {
  const text = toCellText(heading)
  const isPlain = text === heading && !termOfHeader(text) && !resembledTerms(text) && !LABEL_PREFIX.test(text)
  return isPlain ? text : `label: ${text}`
}
