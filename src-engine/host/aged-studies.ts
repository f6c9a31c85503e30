// A study that ran yesterday may have no meaning today, once its trade has fixed, knocked or finished. That must not stop the book.
import { InputError } from '../base/errors'
import { warning } from '../base/warnings'
import { resolveTrade } from '../products/registry'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { Section } from '../schema/results/section'
import { studyDefinition, type Study } from '../schema/studies/registry'
import { createSection } from '../views/section'

/** Whether a trade that the study names has a past, or a problem with its dates. */
export function isOfAgedTrade(study: Study, trades: Trade[], market: ResolvedMarket): boolean {
  // A study of the book takes finished and failed trades as they come.
  if (studyDefinition(study.type).group === 'risk') return false
  const names = ['trade' in study ? study.trade : [], ('trades' in study && study.trades) || []].flat()
  return trades
    .filter(({ name }) => names.includes(name))
    .map((trade) => resolveTrade(trade, market, { withEvents: true }).life)
    .some(
      ({ status, events }) => status !== 'live' || events.some(({ closes, years }) => closes || years <= 0),
    )
}

/** The section of a study that its trade has left behind. Any error but one of input is rethrown. */
export function studyLeftOut({ name }: Study, error: unknown): Section {
  if (!(error instanceof InputError)) throw error
  return createSection(name, {
    warnings: [warning('study-left-out', `This study is left out. ${error.problems[0].message}`)],
  })
}
