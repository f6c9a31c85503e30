import { groupBy } from '../base/collections'
import { attempt, InputError } from '../base/errors'
import type { Warning } from '../base/warnings'
import { revalueLater } from '../risk/later-scenario'
import { moveBetween } from '../risk/moves/replay'
import type { MoveSource } from '../risk/moves/source'
import { BLANKS, revalueBook } from '../risk/scenarios'
import type { Shock } from '../risk/shock'
import type { ResolvedMarket } from '../schema/resolved-market'
import { scenarioMatrix } from '../schema/results/scenarios'
import { gatherWarnings } from '../schema/results/warnings'
import {
  typedMoves,
  type ScenarioUsed,
  type StressMove,
  type StressResult,
  type StressScenario,
  type StressStudy,
} from '../schema/studies/stress'
import { findByName, methodOrAuto, selectByName, type StudyContext } from './context'
import { mapWithProgress, progressRange } from './progress'

interface Scenario {
  used: ScenarioUsed
  shock: Shock
  days: number
  warnings: Warning[]
}

function replayedMoves(
  { spot = {}, volGrowth = {}, rates = [] }: Shock,
  market: ResolvedMarket,
): StressMove[] {
  return [
    ...Object.entries(spot).map(([factor, change]): StressMove => ({ kind: 'spot', factor, change })),
    ...Object.entries(volGrowth).map(([factor, { change }]): StressMove => ({
      kind: 'volShare',
      factor,
      change: Math.expm1(change),
    })),
    ...rates.map(({ currency, pillar, change }): StressMove => {
      const { curve } = market.factors.find(({ name }) => name === currency) ?? market
      return {
        kind: 'rate',
        factor: currency,
        time: pillar === undefined ? undefined : curve?.[pillar].time,
        change,
      }
    }),
  ]
}

function resolveScenario(scenario: StressScenario, source: MoveSource): Scenario {
  const { name, from, to, spot, vol, correlation, rate, days = 0 } = scenario
  if (from === undefined || to === undefined) {
    const shock = { spot, vol, correlation, rates: rate ? [{ change: rate }] : undefined }
    return { used: { name, moves: typedMoves(scenario), risksLeftOut: [] }, shock, days, warnings: [] }
  }
  const replay = attempt(() => moveBetween(from, to, source))
  if (replay instanceof InputError)
    throw new InputError(
      replay.problems.map(({ path, message }) => ({ path, message: `Scenario "${name}": ${message}` })),
    )
  const { shock, risksLeftOut, warnings } = replay
  const used = {
    name,
    from: replay.from,
    to: replay.to,
    moves: replayedMoves(shock, source.market),
    risksLeftOut,
  }
  return { used, shock, days: 0, warnings }
}

/** Profit and loss in named scenarios, for the book and for each of its trades. */
export async function runStress(study: StressStudy, context: StudyContext): Promise<StressResult> {
  const { analysis, market } = context
  const trades = selectByName(analysis.trades, study.trades)
  if (trades.length === 0) throw new InputError(`The study "${study.name}" has no trades to revalue.`)
  const model = findByName(context.models, study.model)
  const method = methodOrAuto(context, study.method)
  const book = { market, model, method, settings: analysis.settings, trades }
  const scenarios = study.scenarios.map((scenario) =>
    resolveScenario(scenario, { typed: analysis.market, market, trades }),
  )
  const [instant, later] = [
    scenarios.filter(({ days }) => days === 0),
    scenarios.filter(({ days }) => days > 0),
  ]
  const share = instant.length / scenarios.length

  const atOnce = await revalueBook(
    book,
    instant.map(({ shock }) => shock),
    context.pricing,
    progressRange(context, 0, share).report,
  )
  const aged = await mapWithProgress(
    progressRange(context, share, 1),
    later,
    ({ used }) => ({ label: `Revaluing in ${used.name}` }),
    ({ shock, days }, step) => revalueLater(book, shock, days, step.pricing, step.report),
  )
  const byTrade = atOnce.pnl.trades.map((own, trade) => ({
    ...own,
    unitPnl: scenarios.map((scenario) =>
      scenario.days === 0
        ? own.unitPnl[instant.indexOf(scenario)]
        : aged[later.indexOf(scenario)].unitPnl[trade],
    ),
  }))
  // The ladders' remark that a total is left blank does not hold here, where the rest is summed and called partial.
  const ofTrades = [atOnce, ...aged].flatMap(({ warnings }) => warnings).filter((own) => own !== BLANKS)
  return {
    currency: market.currency,
    modelType: model.type,
    method: method.name,
    scenarios: scenarios.map(({ used }) => used),
    pnl: scenarioMatrix(byTrade, scenarios.length),
    warnings: [
      ...groupBy(ofTrades, ({ message }) => [message]).map(([first]) => first),
      ...gatherWarnings(
        scenarios.flatMap(({ used, warnings }) => warnings.map((own) => ({ ...own, place: used.name }))),
      ),
    ],
  }
}
