import { InputError } from '../base/errors'
import { warning, type Warning } from '../base/warnings'
import { LATTICE_GENERATORS, type Method } from '../schema/methods'
import type { Trade } from '../schema/products/registry'
import type { ResolvedModel } from '../schema/resolved-model'
import { isPlainMonteCarlo, PLAIN_MONTE_CARLO } from '../schema/results/comparison'
import { isPriced } from '../schema/results/row'
import { usesPointSet, type Candidate } from '../schema/studies/candidates'
import { priceTrades, selectByName, WITHOUT_STEP_BIAS, type MethodRun, type StudyContext } from './context'
import { mapWithProgress } from './progress'

const LATTICE_SIZES = Object.keys(LATTICE_GENERATORS).map(Number)
const PILOT_SAMPLES = 32
const PILOT_POINTS = 64

function nearestInLog(sizes: number[], wanted: number): number {
  const distance = (size: number): number => Math.abs(Math.log(size / wanted))
  return sizes.reduce((best, size) => (distance(size) < distance(best) ? size : best))
}

/** The method on about so many paths. A point set keeps its number of replications and changes their length. */
export function withPathCount({ method, pilot }: Candidate, paths: number): MethodRun {
  if (method.estimator === 'auto') return { method, autoPaths: Math.max(paths, pilot.paths) }
  const { samples = 1 } = pilot.used
  if (!usesPointSet(method)) {
    return { method: { ...method, samples: Math.max(2, Math.round((paths * samples) / pilot.paths)) } }
  }
  const length = paths / samples
  const points =
    method.sampler === 'lattice'
      ? nearestInLog(LATTICE_SIZES, length)
      : 2 ** Math.max(0, Math.round(Math.log2(length)))
  return { method: { ...method, points } }
}

function pilotRun(method: Method): MethodRun {
  if (method.estimator === 'auto' || method.estimator === 'closed-form') return { method, autoPaths: 1 }
  if (!usesPointSet(method)) return { method: { ...method, samples: PILOT_SAMPLES } }
  return { method: { ...method, points: method.sampler === 'lattice' ? LATTICE_SIZES[0] : PILOT_POINTS } }
}

function withBaseline(methods: Method[]): Method[] {
  if (methods.some(isPlainMonteCarlo)) return methods
  const { name } = PLAIN_MONTE_CARLO
  const isTaken = methods.some((method) => method.name === name)
  return [{ ...PLAIN_MONTE_CARLO, name: isTaken ? `${name} (direct, random)` : name }, ...methods]
}

/** Runs a pilot of each named method, and of plain Monte Carlo as the baseline. One that fails becomes a warning. */
export async function findCandidates(
  context: StudyContext,
  model: ResolvedModel,
  trade: Trade,
  names: string[] | undefined,
): Promise<{ candidates: Candidate[]; warnings: Warning[] }> {
  const methods = withBaseline(selectByName(context.analysis.methods, names))
  const rows = await mapWithProgress(
    context,
    methods,
    (method) => ({ label: `Trying ${method.name}` }),
    async (method, step) =>
      (await priceTrades(step, { model, trades: [trade], ...pilotRun(method) }, WITHOUT_STEP_BIAS))[0],
  )
  const candidates = rows.flatMap((row, i) => (isPriced(row) ? [{ method: methods[i], pilot: row }] : []))
  const warnings = rows.flatMap((row) =>
    isPriced(row) ? [] : [warning('method-left-out', `${row.method} is left out. ${row.error}`)],
  )
  if (candidates.length === 0) {
    throw new InputError(
      [`No method prices "${trade.name}".`, ...warnings.map(({ message }) => message)].join(' '),
    )
  }
  return { candidates, warnings }
}
