import { InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { isPointSet, LATTICE_GENERATORS, type Method } from '../schema/methods'
import type { Trade } from '../schema/products/registry'
import type { ResolvedModel } from '../schema/resolved-model'
import { isPlainMonteCarlo, PLAIN_MONTE_CARLO } from '../schema/results/comparison'
import { isPriced, type PricedRow } from '../schema/results/row'
import { chosen, inTurn, priceTrades, type Job, type Run } from './context'

const LATTICE_SIZES = Object.keys(LATTICE_GENERATORS).map(Number)
const TRIAL_SAMPLES = 32
const TRIAL_POINTS = 64

/** A method that can be run on any number of paths. */
export interface Contender {
  method: Method
  /** A short run of it, which shows how many paths a sample takes, and the fewest that `auto` will use. */
  trial: PricedRow
}

export interface Lineup {
  contenders: Contender[]
  /** A method that needs no paths for this trade, if there is one. */
  exact?: Contender
  notes: string[]
  warnings: string[]
}

/** For runs that measure a method's noise, in which the time step plays no part. */
export const NOISE_ONLY = { withoutStepBias: true }

const usesPoints = (method: Method): boolean => isPointSet(method.sampler ?? 'sobol')

function nearest(sizes: number[], wanted: number): number {
  const distance = (size: number): number => Math.abs(Math.log(size / wanted))
  return sizes.reduce((best, size) => (distance(size) < distance(best) ? size : best))
}

/** The method on about so many paths. A point set keeps its number of copies and changes their length. */
export function sized({ method, trial }: Contender, paths: number): Run {
  if (method.estimator === 'auto') return { method, autoPaths: Math.max(paths, trial.paths) }
  const { samples = 1 } = trial.used
  if (!usesPoints(method)) {
    return { method: { ...method, samples: Math.max(2, Math.round((paths * samples) / trial.paths)) } }
  }
  const length = paths / samples
  const points =
    method.sampler === 'lattice'
      ? nearest(LATTICE_SIZES, length)
      : 2 ** Math.max(0, Math.round(Math.log2(length)))
  return { method: { ...method, points } }
}

/** A run at each size that doubles from `minPaths` up to `maxPaths`. Sizes that come to the same run count once. */
export function doublings(
  contender: Contender,
  { minPaths, maxPaths }: { minPaths: number; maxPaths: number },
): (Run & { label: string; weight: number })[] {
  const runs = new Map<string, Run & { label: string; weight: number }>()
  for (let paths = minPaths; paths <= maxPaths; paths *= 2) {
    const run = sized(contender, paths)
    runs.set(JSON.stringify(run), {
      ...run,
      label: `${run.method.name}, ${formatNumber(paths)} paths`,
      weight: paths,
    })
  }
  return [...runs.values()]
}

function trialRun(method: Method): Run {
  if (method.estimator === 'auto' || method.estimator === 'closed-form') return { method, autoPaths: 1 }
  if (!usesPoints(method)) return { method: { ...method, samples: TRIAL_SAMPLES } }
  return { method: { ...method, points: method.sampler === 'lattice' ? LATTICE_SIZES[0] : TRIAL_POINTS } }
}

function withYardstick(methods: Method[]): Method[] {
  if (methods.some(isPlainMonteCarlo)) return methods
  const { name } = PLAIN_MONTE_CARLO
  const isTaken = methods.some((method) => method.name === name)
  return [{ ...PLAIN_MONTE_CARLO, name: isTaken ? `${name} (direct, random)` : name }, ...methods]
}

/** The named methods that simulate this trade, with plain Monte Carlo among them as the yardstick. */
export async function lineupOf(
  job: Job,
  model: ResolvedModel,
  trade: Trade,
  names: string[] | undefined,
): Promise<Lineup> {
  const methods = withYardstick(chosen(job.analysis.methods, names))
  const rows = await inTurn(
    job,
    methods,
    (method) => ({ label: `Trying ${method.name}` }),
    async (method, step) =>
      (await priceTrades(step, { model, trades: [trade], ...trialRun(method) }, NOISE_ONLY))[0],
  )
  const lineup: Lineup = { contenders: [], notes: [], warnings: [] }
  rows.forEach((row, i) => {
    if (!isPriced(row)) lineup.warnings.push(`${row.method} is left out. ${row.error}`)
    else if (row.stopped === 'exact') {
      lineup.exact = { method: methods[i], trial: row }
      lineup.notes.push(`${row.method} is exact for this trade, so it has no sample size.`)
    } else {
      lineup.contenders.push({ method: methods[i], trial: row })
      if (methods[i].estimator === 'auto') {
        lineup.notes.push(
          `${row.method} runs to each size, and not to the tolerance. At its smallest: ${row.used.description}`,
        )
      }
    }
  })
  if (lineup.contenders.length === 0 && !lineup.exact) {
    throw new InputError([`No method prices "${trade.name}".`, ...lineup.warnings].join(' '))
  }
  if (lineup.contenders.some(({ method }) => usesPoints(method))) {
    lineup.notes.push('A point set keeps its number of copies and takes the nearest length that it admits.')
  }
  return lineup
}

/** The lineup for a study of sample size, which has nothing to show of a payment that is already certain. */
export async function simulatingLineup(
  job: Job,
  model: ResolvedModel,
  trade: Trade,
  names: string[] | undefined,
): Promise<Lineup> {
  const lineup = await lineupOf(job, model, trade, names)
  if (lineup.contenders.length === 0) {
    throw new InputError(
      `"${trade.name}" is priced exactly, without paths, so it has no sample size to study.`,
    )
  }
  if ('stepsPerYear' in model)
    lineup.notes.push("Prices are those of the stepped scheme. The time step's bias is left out.")
  return lineup
}
