// A window of the common history: every driver's move on each of its days, and what about them could mislead.
import { InputError } from '../../base/errors'
import { formatCount } from '../../base/format'
import { warning, type Remarks } from '../../base/warnings'
import { counted, listed } from '../../base/wording'
import { daysBetween, type IsoDate } from '../../dates/date'
import { detectFrequency } from '../../dates/frequency'
import { STALE_DAYS } from '../../market/look-up'
import {
  DEFAULT_WINDOW,
  type HistoryUsed,
  type MarketMoves,
  type RiskDriver,
} from '../../schema/studies/market-moves'
import { doubtRescaling, ewmaVolatilities, memoryOf, SEED_RETURNS } from './ewma'
import {
  bookHistories,
  describeExtent,
  sharedDates,
  warnOfRisksLeftOut,
  type LevelHistory,
} from './histories'
import { findDatesLeftOut } from './lacking-dates'
import { flagsOf, levelOn, logChanges, noteExclusions, touches, warnOfFlags } from './levels'
import { doubtRates, doubtRateTicks, rateChanges } from './rate-history'
import type { MoveSource } from './source'

/** With a `lambda`, the moves come with their EWMA volatilities. */
export type MoveWindow = Pick<MarketMoves, 'window' | 'from' | 'to' | 'horizon'> & { lambda?: number }

export interface DriverMoves {
  driver: RiskDriver
  /** Move t runs from date t to date t + 1. */
  moves: Float64Array
  /** That known before each move, and last tomorrow's. Empty without a `lambda`. */
  volatilities: Float64Array
}

export interface DailyMoves extends Remarks {
  /** With a `lambda` they reach back before the window, and on to the valuation date. */
  dates: IsoDate[]
  columns: DriverMoves[]
  /** The indices of the dates on which the window's first and last returns end. */
  first: number
  last: number
  history: HistoryUsed
}

/** The dates that the window's returns span. */
function windowDates(shared: IsoDate[], { window, from, to, horizon }: MoveWindow): IsoDate[] {
  const last = shared.findLastIndex((date) => date <= (to ?? date))
  const wanted =
    (from ?? to) === undefined
      ? last + 1 - (window ?? DEFAULT_WINDOW)
      : shared.findLastIndex((date) => date < (from ?? date)) + 1
  return shared.slice(Math.max(0, wanted - horizon), last + 1)
}

function remarkOnCoverage(
  common: IsoDate[],
  { window = DEFAULT_WINDOW, from, to, horizon }: MoveWindow,
  { levels, today, end }: { levels: LevelHistory[]; today: IsoDate; end: IsoDate },
  { warnings }: Remarks,
): void {
  const [returns, last] = [common.length - horizon, common[common.length - 1]]
  const frequency = detectFrequency(common)
  const slack = STALE_DAYS + (frequency.name === 'daily' ? 0 : 366 / frequency.perYear)
  const warn = (message: string): unknown =>
    warnings.push(warning('window-coverage', `${message} ${describeExtent(levels)}`))
  if ((from ?? to) === undefined && returns < window)
    warn(
      `The window asks for ${counted(window, 'return')}, but the histories share only ${formatCount(returns)}.`,
    )
  if (from && daysBetween(from, common[horizon]) > slack)
    warn(`The window starts on ${from}, but its first return ends only on ${common[horizon]}.`)
  if (daysBetween(last, end) > slack)
    warn(
      `The last return ends on ${last}, ${daysBetween(last, end)} days before ${end === to ? 'the window’s end' : 'the valuation date'}, ${end}.`,
    )
  if (to && to > today)
    warnings.push(
      warning(
        'window-coverage',
        `The window runs to ${to}, but nothing after the valuation date ${today} is used.`,
      ),
    )
  if (frequency.name !== 'daily')
    warnings.push(
      warning(
        'data-frequency',
        `The common dates are ${frequency.name}, not daily, so a step from one to the next is more than a day’s risk.`,
      ),
    )
}

/** The window's dates, with those around it that bear on its EWMA volatilities. */
function filterDates(
  shared: IsoDate[],
  common: IsoDate[],
  used: LevelHistory[],
  lambda: number,
  remarks: Remarks,
): IsoDate[] {
  const [start, end] = [common[0], common[common.length - 1]]
  const reach = shared.slice(Math.max(0, shared.indexOf(start) - memoryOf(lambda)))
  const unusable = new Set<IsoDate>()
  for (const history of used) {
    const own = reach.filter((date) => (date < start || date > end) && !(levelOn(history, date) > 0))
    own.forEach((date) => unusable.add(date))
    if (own.length > 0)
      remarks.warnings.push(
        warning(
          'flagged-points',
          `The EWMA volatilities pass over ${listed(own)}, where ${history.name} is zero or less.`,
        ),
      )
  }
  if (reach.length <= SEED_RETURNS)
    throw new InputError(
      `Filtered scenarios need at least ${SEED_RETURNS} returns to start from, and the histories share ${reach.length - 1}. ${describeExtent(used)}`,
    )
  return reach.filter((date) => !unusable.has(date))
}

/** A tick that is so many half-lives old weighs under a thousandth of what it did. */
const HALF_LIVES_FELT = 10

/** Warns of the flags inside the window, and with a `lambda` of those outside it that the volatilities still feel. */
function remarkOnLevels(
  history: LevelHistory,
  common: IsoDate[],
  dates: IsoDate[],
  lambda: number | undefined,
  remarks: Remarks,
): void {
  const [start, end] = [common[0], common[common.length - 1]]
  const flags = flagsOf(history)
  warnOfFlags(
    history,
    flags.filter((flag) => touches(flag, start, end)),
    'Inside the window',
    remarks,
  )
  noteExclusions(history, start, end, remarks)
  if (lambda === undefined) return
  const felt = Math.ceil((HALF_LIVES_FELT * Math.log(0.5)) / Math.log(lambda))
  const reaches = [dates.indexOf(start), dates.length - 1].map((t) => [
    dates[Math.max(0, t - felt)],
    dates[t],
  ])
  const outside = flags.filter(
    (flag) =>
      flag.kind !== 'not-positive' &&
      !touches(flag, start, end) &&
      reaches.some(([from, to]) => touches(flag, from, to)),
  )
  warnOfFlags(history, outside, 'Where it sways the EWMA volatility', remarks)
}

export function dailyMoves(request: MoveWindow, source: MoveSource): DailyMoves {
  const { from, to, horizon, lambda } = request
  const { levels, rates, risksLeftOut } = bookHistories(source)
  const used = levels.filter(({ isUsed }) => isUsed)
  const shared = sharedDates(levels)
  const common = windowDates(shared, request)
  const returns = Math.max(0, common.length - horizon)
  if (returns < 2) {
    const span = `${horizon > 1 ? ` of ${horizon} days` : ''}${from ? ` from ${from}` : ''} up to ${to ?? 'the valuation date'}`
    throw new InputError(
      `The histories share ${counted(returns, 'return')}${span}, which is too few. ${describeExtent(levels)}`,
    )
  }
  const today =
    source.typed.date ?? levels.map(({ dates }) => dates[dates.length - 1]).sort()[levels.length - 1]
  const end = to && to < today ? to : today
  const remarks: Remarks = { notes: [], warnings: [] }
  remarkOnCoverage(common, request, { levels, today, end }, remarks)
  const datesLeftOut = findDatesLeftOut(levels, { common, end, returns }, remarks)

  const dates = lambda === undefined ? common : filterDates(shared, common, used, lambda, remarks)
  const start = dates.indexOf(common[0])
  const days = common.slice(1).map((date, t) => ({ date, day: start + t }))
  function columnsOf(
    name: string,
    drivers: RiskDriver[],
    changes: Float64Array[],
    firstMove = 0,
  ): DriverMoves[] {
    const columns = changes.map((moves, i) => ({
      driver: drivers[i],
      moves,
      volatilities: lambda === undefined ? new Float64Array() : ewmaVolatilities(moves, lambda, firstMove),
    }))
    if (lambda !== undefined) remarks.warnings.push(...doubtRescaling(name, columns, days, dates.length - 1))
    return columns
  }
  const columns = used.flatMap((history) => {
    const changes = logChanges(history, dates)
    remarkOnLevels(history, common, dates, lambda, remarks)
    return columnsOf(history.name, [history.driver], [changes])
  })
  for (const history of rates) {
    if (
      history.dates[0] >= common[common.length - 1] ||
      history.dates[history.dates.length - 1] <= common[0]
    ) {
      risksLeftOut.push(`${history.name}, whose quotes lie outside the window`)
      continue
    }
    const changes = rateChanges(history, dates)
    const inside = changes.map((own) => own.subarray(start, start + days.length))
    remarks.warnings.push(...doubtRates(history, common), ...doubtRateTicks(history, inside, common.slice(1)))
    const firstMove = Math.max(
      0,
      dates.findLastIndex((date) => date <= history.dates[0]),
    )
    columns.push(...columnsOf(history.name, history.drivers, changes, firstMove))
  }

  const typedOver = [...source.typed.assets, ...source.typed.currencies]
    .filter(
      ({ name, closes }) =>
        used.some((own) => own.name === name) && closes?.some(({ date }) => date >= common[0] && date <= end),
    )
    .map(({ name }) => name)
  if (typedOver.length > 0)
    remarks.notes.push(
      `Returns come from the histories alone, without the typed closes of ${listed(typedOver)}.`,
    )
  remarks.warnings.push(...warnOfRisksLeftOut(risksLeftOut))
  return {
    dates,
    columns,
    first: start + horizon,
    last: start + common.length - 1,
    history: { from: common[horizon], to: common[common.length - 1], returns, datesLeftOut, risksLeftOut },
    ...remarks,
  }
}
