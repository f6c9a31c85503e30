import { z } from 'zod'
import type { ReportIssue } from '../../base/errors'
import type { Estimate } from '../../base/estimate'
import { TRADING_DAYS, yearsTo, type Time } from '../../dates/day-count'
import { amount, name, time } from '../fields'
import type { Trade } from '../products/registry'
import { fixedTermReason } from '../sweep-choices'
import type { StudyDefinition, StudyResultBase, StudyScope } from './definition'
import { valueList } from './fields'
import { levelsAround } from './sweep-suggestions'

export const gridSchema = z.strictObject({
  name,
  type: z.literal('grid'),
  trade: name,
  /** With two, the difference is the first less the second. */
  models: z.array(name).min(1).max(2),
  method: name.optional(),
  /** Absent: the trade's own. */
  strikes: valueList(amount).optional(),
  maturities: valueList(time).optional(),
})
export type GridStudy = z.infer<typeof gridSchema>

const MATURITY_MULTIPLES = [0.25, 0.5, 1, 2]

/** Strikes around the trade's own, and multiples of its maturity in whole trading days. */
export function suggestedGrid(
  trade: Trade,
  date: string | undefined,
): Pick<GridStudy, 'strikes' | 'maturities'> {
  const years = typeof trade.maturity === 'string' && !date ? 1 : yearsTo(trade.maturity ?? 1, date)
  const days = MATURITY_MULTIPLES.map((multiple) => Math.max(1, Math.round(multiple * years * TRADING_DAYS)))
  return {
    strikes: trade.strike && !fixedTermReason(trade, 'strike') ? levelsAround(trade.strike) : undefined,
    maturities: fixedTermReason(trade, 'maturity')
      ? undefined
      : [...new Set(days)].map((count) => count / TRADING_DAYS),
  }
}

function checkGrid(study: GridStudy, scope: StudyScope, reportIssue: ReportIssue): void {
  const trade = scope.trades.find(({ name }) => name === study.trade)
  for (const [field, term] of [
    ['strikes', 'strike'],
    ['maturities', 'maturity'],
  ] as const) {
    const reason = study[field] && trade && fixedTermReason(trade, term)
    if (reason) reportIssue([field], `is given, but ${reason}`)
  }
  const { date } = scope.market
  for (const maturity of study.maturities ?? []) {
    if (typeof maturity === 'string' && date === undefined) {
      reportIssue(['maturities'], `has the date ${maturity}, which needs a valuation date: set market.date`)
    } else if (yearsTo(maturity, date) <= 0) {
      reportIssue(['maturities'], `has ${maturity}, which is not after the valuation date`)
    }
  }
}

export const GRID: StudyDefinition<GridStudy> = {
  title: 'Strike by maturity grid',
  description: 'A trade repriced across strikes and maturities under two models, with their difference.',
  group: 'models',
  initialFields: ({ trades: [trade], models, market }) => ({
    trade: trade.name,
    models: models.slice(0, 2).map(({ name }) => name),
    ...suggestedGrid(trade, market.date),
  }),
  check: checkGrid,
}

export interface GridAxes {
  /** In ascending order. A trade without a strike has the one entry null. */
  strikes: (number | null)[]
  maturities: Time[]
}

/** For one unit, indexed by maturity and then by strike. Null where there is no price. */
export type PriceGrid = (Estimate | null)[][]

export interface GridResult extends StudyResultBase, GridAxes {
  method: string
  /** One for each of the study's models. */
  prices: PriceGrid[]
  /** With two models, the first's prices less the second's, on independent seeds. */
  difference?: PriceGrid
  /** Under `auto`, the half-width that is enough in any cell. */
  absoluteTolerance?: number
  /** The product's own account of the terms that moved with its maturity. */
  maturityNotes: string[]
}
