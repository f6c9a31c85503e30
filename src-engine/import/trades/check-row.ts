// Whether a row's fields make a trade, in the words of the file's columns.
import { sum } from '../../base/collections'
import { InputError, type FieldPath } from '../../base/errors'
import { warning, type Warning, type WarningCode } from '../../base/warnings'
import { describeIssue, describePath } from '../../schema/describe-issue'
import type { Market } from '../../schema/market'
import { percentText, termCell } from '../../schema/products/cells'
import { checkTrade } from '../../schema/products/check'
import { columnsAt, fieldOf, pathOf, TRADE_COLUMNS, type TradeColumn } from '../../schema/products/columns'
import { tradeSchema, type Trade } from '../../schema/products/registry'
import { resolveTimes, termTime, type Times } from '../../schema/products/times'
import { factorNames } from '../../schema/products/underlyings'
import type { TradeLife } from '../../schema/results/life-cycle'

const MAX_REASONS = 3
/** A level on performances that is this many times today's, or a fraction as small, is probably in other units. */
const ODD_RATIO = 10

/** The column that holds a field: of a count's and a list's, the one that suits its value. */
function columnName(fields: object, path: FieldPath): string {
  const columns = columnsAt(path)
  if (columns.length === 0) return describePath(fields, path)
  const column = columns[typeof fieldOf(fields, columns[0]) === 'object' ? columns.length - 1 : 0]
  const rest = path.slice(pathOf(column).length)
  return [column, ...rest.map((key) => `(${typeof key === 'number' ? `entry ${key + 1}` : key})`)].join(' ')
}

function refuse(reasons: string[]): never {
  throw new InputError(reasons.slice(0, MAX_REASONS).join(' '))
}

export function parseTrade(fields: Record<string, unknown>): Trade {
  const parsed = tradeSchema.safeParse(fields)
  if (parsed.success) return parsed.data
  return refuse(
    parsed.error.issues.flatMap((issue) => {
      if (issue.code !== 'unrecognized_keys')
        return describeIssue(fields, issue).map(({ path, message }) =>
          message.replace(describePath(fields, path), () => columnName(fields, path)),
        )
      const terms = issue.keys.map((key) => columnName(fields, [key]))
      return `${/^[aeiou]/.test(String(fields.type)) ? 'An' : 'A'} ${fields.type} trade takes no ${terms.join(' or ')}.`
    }),
  )
}

const DATE_COLUMNS: [TradeColumn, noun: string][] = [
  ['fixingTimes', 'fixing'],
  ['barrierTimes', 'barrier observation'],
  ['observationTimes', 'observation'],
  ['knockInTimes', 'knock-in observation'],
  ['paymentTimes', 'payment'],
]

/** Throws an `InputError` if the terms are at odds with each other or with the market, or a schedule cannot stand. */
export function checkTerms(trade: Trade, market: Market): void {
  const reasons: string[] = []
  checkTrade(trade, market, new Set(factorNames(market)), (path, predicate) => {
    reasons.push(`${columnName(trade, path)} ${predicate}.`)
  })
  if (reasons.length > 0) refuse(reasons)
  if (trade.maturity === undefined) return
  for (const [column, noun] of DATE_COLUMNS) {
    const times = fieldOf(trade, column)
    if (typeof times !== 'object') continue
    const field = { noun, path: pathOf(column), isPayment: column === 'paymentTimes' }
    resolveTimes(times as Times, termTime(trade.maturity, market), market, field)
  }
}

const LEVEL_COLUMNS: TradeColumn[] = ['strike', 'barrierLower', 'barrierUpper']

/** Says if a trade on performances has a level that looks like a price, or like a percentage without its sign. */
function oddLevel(trade: Trade): string | undefined {
  if (fieldOf(trade, 'initial') === undefined) return undefined
  const weights = 'weights' in trade && trade.average === 'arithmetic' ? Object.values(trade.weights) : [1]
  const start = sum(weights.map(Math.abs))
  for (const column of LEVEL_COLUMNS) {
    const level = fieldOf(trade, column) as number | undefined
    if (!level) continue
    if (level > ODD_RATIO * start)
      return `It is on performances, so its ${column} of ${termCell(trade, column)} is ${percentText(level)}.`
    if (start > ODD_RATIO && weights.every((weight) => weight >= 0) && level < start / ODD_RATIO)
      return `It is on performances, and its weights add up to ${start} against a ${column} of ${level}.`
  }
  return undefined
}

/** The warnings of a replay that may point to a slip in the row. */
const ROW_WARNINGS: WarningCode[] = ['paid-unknown', 'far-from-closes']

/** Throws an `InputError` if the replay found a fault in a term. A missing close is the market's, and only a warning. */
export function doubtsAbout(trade: Trade, { problem, warnings = [] }: Partial<TradeLife> = {}): Warning[] {
  if (problem && TRADE_COLUMNS.some((column) => pathOf(column)[0] === problem.path[0]))
    throw new InputError(problem.message)
  const odd = oddLevel(trade)
  return [
    ...(odd ? [warning('note', `${odd} Is a percent sign missing?`)] : []),
    ...(problem ? [warning('no-price', `It will have no price. ${problem.message}`)] : []),
    ...warnings.filter(({ code }) => ROW_WARNINGS.includes(code)),
  ]
}
