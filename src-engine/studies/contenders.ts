import { isPlainMonteCarlo, PLAIN_MONTE_CARLO } from '../analysis/comparison'
import { InputError } from '../analysis/errors'
import { isPointSet, LATTICE_GENERATORS, type Method } from '../analysis/methods'
import type { ResolvedModel } from '../analysis/resolved'
import { isPriced, type PricedRow, type Row } from '../analysis/results'
import type { Trade } from '../analysis/trades'
import { chosen, inTurn, priceTrades, type Job } from './job'

const LATTICE_SIZES = Object.keys(LATTICE_GENERATORS).map(Number)
const TRIAL_SAMPLES = 32
const TRIAL_POINTS = 64
/** A trial of `auto` is run for its choice of method, and not for its price. */
const TRIAL_TOLERANCE = 0.02

/** A method with every choice made but its size, so that it can run on any number of paths. */
export interface Contender {
  method: Method
  /** Paths in one independent sample: 1 for a random path, 2 for a pair, more for a rotation. */
  pathsPerSample: number
}

export interface Field {
  contenders: Contender[]
  /** The price by formula, if a method had one. */
  exact?: PricedRow
  notes: string[]
  warnings: string[]
}

const usesPoints = (method: Method): boolean => isPointSet(method.sampler ?? 'sobol')

function nearest(sizes: number[], wanted: number): number {
  const distance = (size: number): number => Math.abs(Math.log(size / wanted))
  return sizes.reduce((best, size) => (distance(size) < distance(best) ? size : best))
}

/** The method on about so many paths. A point set keeps its number of copies and changes their length. */
export function sized({ method, pathsPerSample }: Contender, paths: number): Method {
  if (!usesPoints(method)) return { ...method, samples: Math.max(2, Math.round(paths / pathsPerSample)) }
  const length = paths / (method.samples ?? 1)
  const points =
    method.sampler === 'lattice'
      ? nearest(LATTICE_SIZES, length)
      : 2 ** Math.max(0, Math.round(Math.log2(length)))
  return { ...method, points }
}

/** The method at each size that doubles from `minPaths` up to `maxPaths`. Sizes that it cannot tell apart run once. */
export function doublings(
  contender: Contender,
  { minPaths, maxPaths }: { minPaths: number; maxPaths: number },
): { method: Method; paths: number }[] {
  const runs = new Map<number | undefined, { method: Method; paths: number }>()
  for (let paths = minPaths; paths <= maxPaths; paths *= 2) {
    const method = sized(contender, paths)
    runs.set(method.points ?? method.samples, { method, paths })
  }
  return [...runs.values()]
}

function trialSize(method: Method): Method {
  if (method.estimator === 'auto' || method.estimator === 'closed-form') return method
  if (!usesPoints(method)) return { ...method, samples: TRIAL_SAMPLES }
  return { ...method, points: method.sampler === 'lattice' ? LATTICE_SIZES[0] : TRIAL_POINTS }
}

/** A short run that shows whether a method applies, what `auto` chooses, and how many paths a sample takes. */
export async function trial(job: Job, model: ResolvedModel, trade: Trade, method: Method): Promise<Row> {
  const request = { model, trades: [trade], method: trialSize(method) }
  const [row] = await priceTrades(job, request, { tolerance: TRIAL_TOLERANCE })
  return row
}

export function contenderOf({ method: name, used, paths }: PricedRow): Contender {
  const { estimator, sampler, samples = 1, randomization, construction, inverse } = used
  return {
    method: { name, estimator, sampler, samples, randomization, construction, inverse },
    pathsPerSample: paths / samples,
  }
}

function withYardstick(methods: Method[]): Method[] {
  if (methods.some(isPlainMonteCarlo)) return methods
  const { name } = PLAIN_MONTE_CARLO
  const isTaken = methods.some((method) => method.name === name)
  return [{ ...PLAIN_MONTE_CARLO, name: isTaken ? `${name} (direct, random)` : name }, ...methods]
}

/** The named methods that simulate this trade, with plain Monte Carlo among them as the yardstick. */
export async function fieldOf(
  job: Job,
  model: ResolvedModel,
  trade: Trade,
  names: string[] | undefined,
): Promise<Field> {
  const methods = withYardstick(chosen(job.analysis.methods, names))
  const rows = await inTurn(
    job,
    methods,
    (method) => ({ label: `Trying ${method.name}` }),
    (method, step) => trial(step, model, trade, method),
  )
  const field: Field = { contenders: [], notes: [], warnings: [] }
  rows.forEach((row, i) => {
    if (!isPriced(row)) field.warnings.push(`${row.method} is left out. ${row.error}`)
    else if (row.stopped === 'exact') {
      field.exact = row
      field.notes.push(`${row.method} is exact for this trade, so it has no sample size.`)
    } else {
      field.contenders.push(contenderOf(row))
      if (methods[i].estimator === 'auto') {
        field.notes.push(
          `${row.method} runs as ${row.used.estimator} on ${row.used.sampler}, which auto chose.`,
        )
      }
    }
  })
  if (field.contenders.length === 0) {
    throw new InputError(
      [`No method simulates "${trade.name}".`, ...field.warnings, ...field.notes].join(' '),
    )
  }
  if (field.contenders.some(({ method }) => usesPoints(method))) {
    field.notes.push('A point set keeps its number of copies and takes the nearest length that it admits.')
  }
  return field
}
