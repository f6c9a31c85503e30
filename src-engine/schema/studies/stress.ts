import { z } from 'zod'
import { unique } from '../../base/collections'
import type { ReportIssue } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import type { IsoDate } from '../../dates/date'
import { isoDate, name } from '../fields'
import { underlyingsOf } from '../products/registry'
import type { ScenarioMatrix } from '../results/scenarios'
import type { BookStudyResult } from './book'
import { coveredCrises } from './crises'
import type { BookSelection, StudyDefinition, StudyScope } from './definition'
import { bookFields, bookSize, initialBookFields, valueList } from './fields'

const addedAmount = z.number().min(-2).max(2)

const scenarioSchema = z.strictObject({
  name,
  /** In place of the rest: replays the move between these dates. */
  from: isoDate.optional(),
  to: isoDate.optional(),
  /** Relative, by factor: -0.1 is a fall of 10%. */
  spot: z.record(name, z.number().gt(-1).max(10)).optional(),
  /** Added to the annual volatility, by factor. */
  vol: z.record(name, addedAmount).optional(),
  /** Added to every correlation. */
  correlation: addedAmount.optional(),
  /** Added to the whole domestic curve. */
  rate: z.number().min(-1).max(1).optional(),
  /** Calendar days that pass, with the spots held at the scenario's levels. */
  days: z.int().min(0).max(LIMITS.stressDays).optional(),
})
export type StressScenario = z.infer<typeof scenarioSchema>

export const stressSchema = z.strictObject({
  ...bookFields,
  type: z.literal('stress'),
  scenarios: valueList(scenarioSchema),
})
export type StressStudy = z.infer<typeof stressSchema>

/** One thing that a scenario moves. */
export interface StressMove {
  /** `vol` is added, and `volShare` relative as a spot is. */
  kind: 'spot' | 'vol' | 'volShare' | 'correlation' | 'rate' | 'days'
  /** The factor, or a rate's currency. Absent for the domestic rate. */
  factor?: string
  /** The time of a rate's pillar, in years. */
  time?: number
  change: number
}

export interface ScenarioUsed {
  name: string
  /** The dates that a replay took. */
  from?: IsoDate
  to?: IsoDate
  moves: StressMove[]
  /** Each risk that a replay holds still for want of a history. */
  risksLeftOut: string[]
}

export interface StressResult extends BookStudyResult {
  scenarios: ScenarioUsed[]
  pnl: ScenarioMatrix
}

export const isReplay = ({ from, to }: StressScenario): boolean => (from ?? to) !== undefined

export function typedMoves({ spot = {}, vol = {}, correlation, rate, days }: StressScenario): StressMove[] {
  const byFactor = (kind: 'spot' | 'vol', moves: Record<string, number>): StressMove[] =>
    Object.entries(moves).map(([factor, change]) => ({ kind, factor, change }))
  const single = (kind: StressMove['kind'], change?: number): StressMove[] =>
    change === undefined ? [] : [{ kind, change }]
  return [
    ...byFactor('spot', spot),
    ...byFactor('vol', vol),
    ...single('correlation', correlation),
    ...single('rate', rate),
    ...single('days', days),
  ]
}

const hasTypedMoves = (scenario: StressScenario): boolean => typedMoves(scenario).length > 0

export const isEmptyScenario = (scenario: StressScenario): boolean =>
  !isReplay(scenario) && !hasTypedMoves(scenario)

function checkScenario(scenario: StressScenario, { market }: StudyScope, reportIssue: ReportIssue): void {
  const { from, to } = scenario
  const factors = new Set([...market.assets, ...market.currencies].map((factor) => factor.name))
  for (const field of ['spot', 'vol'] as const)
    for (const factor of Object.keys(scenario[field] ?? {}))
      if (!factors.has(factor))
        reportIssue([field], `names "${factor}", which is not an asset or currency of the market`)
  if (isEmptyScenario(scenario))
    reportIssue([], 'moves nothing: give it from and to, or any of spot, vol, correlation, rate and days')
  if (!isReplay(scenario)) return
  if (hasTypedMoves(scenario)) reportIssue([], 'replays a period, and so cannot have typed moves too')
  else if (!from || !to) reportIssue([from ? 'to' : 'from'], 'is missing, and a replay needs both dates')
  else if (to <= from) reportIssue(['to'], `is ${to}, which is not after the start ${from}`)
}

/** The assets that a study's trades are written on. */
export function stressedAssets(
  { trades: names }: Pick<BookSelection, 'trades'>,
  { market, trades }: StudyScope,
): string[] {
  const named = unique(trades.filter((trade) => names?.includes(trade.name) ?? true).flatMap(underlyingsOf))
  const assets = named.filter((factor) => market.assets.some((asset) => asset.name === factor))
  return assets.length > 0 ? assets : named
}

export const sameMove = (factors: string[], move: number): Record<string, number> =>
  Object.fromEntries(factors.map((factor) => [factor, move]))

/** A new study replays so many of the latest crises that its histories cover. */
const INITIAL_CRISES = 3

export const STRESS: StudyDefinition<StressStudy> = {
  title: 'Stress',
  description: 'Profit and loss in named scenarios, typed or replayed from history.',
  group: 'risk',
  initialFields(context) {
    const book = initialBookFields(context)
    const assets = stressedAssets(book, context)
    const scenarios = [
      { name: 'Crash', spot: sameMove(assets, -0.2), vol: sameMove(assets, 0.1) },
      { name: 'Rally', spot: sameMove(assets, 0.1) },
      { name: 'Rates up', rate: 0.01 },
      ...coveredCrises(book, context).slice(-INITIAL_CRISES),
    ]
    return { ...book, scenarios }
  },
  check({ scenarios }, scope, reportIssue) {
    scenarios.forEach((scenario, i) => {
      if (scenarios.findIndex((other) => other.name === scenario.name) < i)
        reportIssue(
          ['scenarios', i, 'name'],
          `is "${scenario.name}", which is used twice among the scenarios`,
        )
      checkScenario(scenario, scope, (path, predicate) => reportIssue(['scenarios', i, ...path], predicate))
    })
  },
  priceCount: (study, scope) => bookSize(study, scope) * study.scenarios.length,
}
