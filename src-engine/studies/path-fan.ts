import { InputError } from '../base/errors'
import { downsample } from '../base/statistics'
import { samplePaths } from '../pricing/inspect'
import {
  FAN_FACTORS,
  FAN_PERCENTILES,
  type FactorFan,
  type PathFanResult,
  type PathFanStudy,
} from '../schema/studies/path-fan'
import { findByName, type StudyContext } from './context'
import { inBatches, quantile, sortedValues } from './simulated-values'

const PERCENTILE_PATHS = 4000
const MAX_TIMES = 130
/** Simulated levels in one batch, and in all of them. */
const BATCH_VALUES = 250_000
const MAX_VALUES = 50_000_000

function percentilesByTime(paths: number[][]): FactorFan['percentiles'] {
  const levels = paths[0].map((_, t) => sortedValues(paths.map((path) => path[t])))
  const entries = FAN_PERCENTILES.map((p) => [p, levels.map((sorted) => quantile(sorted, p / 100))])
  return Object.fromEntries(entries) as FactorFan['percentiles']
}

/** Some paths of a trade's factors, with the percentiles of many. */
export async function runPathFan(study: PathFanStudy, context: StudyContext): Promise<PathFanResult> {
  const trade = findByName(context.analysis.trades, study.trade)
  const inputs = { market: context.market, model: findByName(context.models, study.model), trade }
  const first = samplePaths(inputs, { count: 1, seed: 0 })
  const simulated = first.factors.map(({ name }) => name)
  const shown = study.factors ?? simulated.slice(0, FAN_FACTORS)
  const unknown = shown.find((name) => !simulated.includes(name))
  if (unknown) {
    throw new InputError(
      `"${trade.name}" does not simulate "${unknown}". It simulates ${simulated.join(', ')}.`,
    )
  }

  const valuesPerPath = first.times.length * simulated.length
  const total = Math.max(study.paths, Math.min(PERCENTILE_PATHS, Math.floor(MAX_VALUES / valuesPerPath)))
  const batches = await inBatches(
    context,
    { total, batch: Math.ceil(BATCH_VALUES / valuesPerPath) },
    (size) => {
      const { factors } = samplePaths(inputs, size)
      return shown.map((name) => findByName(factors, name).paths.map((path) => downsample(path, MAX_TIMES)))
    },
  )

  const fans = shown.map((factor, f): FactorFan => {
    const paths = batches.flatMap((batch) => batch[f])
    return { factor, paths: paths.slice(0, study.paths), percentiles: percentilesByTime(paths) }
  })
  return {
    times: downsample(first.times, MAX_TIMES),
    fans,
    simulatedPaths: total,
    simulatedFactors: simulated.length,
    warnings: [],
  }
}
