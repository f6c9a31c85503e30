// What one thread does with its share of a job: sampler, then model, product and estimator, then the accumulator.
import { sum } from '../base/collections'
import type { Output, Outputs } from '../estimators/estimator'
import { createGuidedSampler } from '../estimators/importance/garch-guide'
import { createMixtureSampler } from '../estimators/importance/mixture'
import { estimatorFor } from '../estimators/registry'
import { addScaled, affine, multiply } from '../kernels/vectors'
import {
  inWorkspace,
  workspaceGeneration,
  type Block,
  type Vector,
  type Workspace,
} from '../kernels/workspace'
import { PricingFailure } from '../models/paths'
import type { Span } from '../sampling/sampler'
import { SAMPLER_BY_NAME } from '../sampling/samplers'
import { mergeAccumulators, type Accumulator } from './accumulator'
import type { Chunk } from './chunks'
import type { Quantity, SimulationJob, Term } from './job'
import { asOneObservation, computeMoments } from './moments'

export interface Task {
  /** Names the job, so that a thread that has built it need not do so again. */
  id: string
  job: SimulationJob
  chunks: Chunk[]
  /** Indices of the quantities that are still being estimated. */
  wanted: number[]
}

/** `accumulators` is by chunk, then by wanted quantity. `offsets` is by quantity. */
export type TaskResult = { accumulators: Accumulator[][]; offsets: number[] } | { failure: string }

type WeightedOutput = Output & { weight: number }

interface Built {
  offsets: number[]
  /** Returns a function that simulates a span of at most one block, and accumulates these quantities over it. */
  accumulatorFor(wanted: number[]): (span: Span) => Accumulator[]
}

function averageUnits(out: Block, paths: Block, { units, points }: Span): void {
  for (let column = 0; column < paths.height; column++) {
    const [means, values] = [out.row(column), paths.row(column)]
    for (let unit = 0, path = 0; unit < units; unit++) {
      let total = 0
      for (let point = 0; point < points; point++) total += values[path++]
      means[unit] = total / points
    }
  }
}

/** Overwrites `rows`. `unitMeans` is given when the span holds whole units. */
function accumulate(rows: Block, span: Span, unitMeans?: Block): Accumulator {
  const count = span.units * span.points
  if (unitMeans && span.points > 1) averageUnits(unitMeans, rows, span)
  const paths = computeMoments(rows, count)
  return { paths, units: unitMeans && (span.points > 1 ? computeMoments(unitMeans, span.units) : paths) }
}

const pickOutput = (outputs: Outputs, { output }: Quantity): Output =>
  (typeof output === 'number' ? outputs.statistics?.[output] : outputs[output]) as Output

function build(workspace: Workspace, job: SimulationJob): Built {
  const { problem, layout, mixture, quantities } = job
  const { sampling, dimension } = layout
  const sampler = SAMPLER_BY_NAME[sampling.sampler]
  const drawn = workspace.block(dimension)
  const fill = sampler.create(workspace, drawn, sampling)
  const normals = mixture ? drawn.slice(1, dimension - 1) : drawn
  const shift = mixture?.guide
    ? createGuidedSampler(workspace, problem.base, mixture.guide, {
        chooser: drawn.row(0),
        increments: normals,
      })
    : mixture && createMixtureSampler(workspace, mixture, drawn.row(0), normals)
  const simulation = estimatorFor(job.estimator, problem.base, problem.payoffs[0]).create(
    workspace,
    problem,
    normals,
  )
  const valuations = job.scenarios.map((inputs) => simulation.under(inputs))
  const termsOf = (quantity: Quantity, own: Term[]): WeightedOutput[] =>
    own.map(({ scenario, weight }) => ({
      weight,
      ...pickOutput(valuations[scenario].outputs[quantity.payoff], quantity),
    }))
  const terms = quantities.map((quantity) => termsOf(quantity, quantity.terms))
  const changes = quantities.map((quantity) => quantity.stepChanges?.map((own) => termsOf(quantity, own)))
  const columns = terms[0][0].rows.height
  const combined = workspace.block(columns)
  const holdsWholeUnits = !sampling.pointSet && sampler.pathsPerUnit(dimension, sampling) <= layout.width
  const unitMeans = holdsWholeUnits ? workspace.block(columns) : undefined

  const accumulateSum = (parts: WeightedOutput[], span: Span, weights?: Vector): Accumulator => {
    parts.forEach(({ weight, rows }, k) =>
      (k === 0 ? affine : addScaled)(combined.values, weight, rows.values),
    )
    if (weights)
      for (let column = 0; column < columns; column++)
        multiply(combined.row(column), combined.row(column), weights)
    return accumulate(combined, span, unitMeans)
  }
  return {
    offsets: terms.map((parts) => sum(parts.map(({ weight, offset }) => weight * offset))),
    accumulatorFor(wanted) {
      const payoffs = [...new Set(wanted.map((index) => quantities[index].payoff))]
      return (span) => {
        fill(span)
        const weights = shift?.()
        simulation.prepare()
        for (const valuation of valuations) valuation.evaluate(payoffs)
        return wanted.map((index) => ({
          ...accumulateSum(terms[index], span, weights),
          stepChanges: changes[index]?.map((parts) => accumulateSum(parts, span, weights)),
        }))
      }
    },
  }
}

function addTo(totals: Accumulator[], more: Accumulator[]): void {
  more.forEach((tally, i) => (totals[i] = mergeAccumulators(totals[i], tally)))
}

function accumulateChunk(
  accumulateSpan: (span: Span) => Accumulator[],
  { layout }: SimulationJob,
  chunk: Chunk,
): Accumulator[] {
  const { width, sampling } = layout
  const totals: Accumulator[] = []
  const perBlock = Math.max(1, Math.floor(width / chunk.points))
  for (let done = 0; done < chunk.units; done += perBlock) {
    const units = Math.min(perBlock, chunk.units - done)
    const parts: Accumulator[] = []
    for (let point = 0; point < chunk.points; point += width) {
      addTo(
        parts,
        accumulateSpan({
          unit: chunk.unit + done,
          units,
          point: chunk.point + point,
          points: Math.min(width, chunk.points - point),
        }),
      )
    }
    // A rotation whose paths took several blocks is a whole unit only now.
    if (!sampling.pointSet)
      for (const part of parts.flatMap((own) => [own, ...(own.stepChanges ?? [])]))
        part.units ??= asOneObservation(part.paths)
    addTo(totals, parts)
  }
  return totals
}

let current: { id: string; generation: number; built: Built } | undefined

export function runTask({ id, job, chunks, wanted }: Task): TaskResult {
  try {
    if (current?.id !== id || current.generation !== workspaceGeneration()) {
      const built = inWorkspace(job.layout.width, (workspace) => build(workspace, job))
      current = { id, built, generation: workspaceGeneration() }
    }
    const accumulateSpan = current.built.accumulatorFor(wanted)
    return {
      accumulators: chunks.map((chunk) => accumulateChunk(accumulateSpan, job, chunk)),
      offsets: current.built.offsets,
    }
  } catch (error) {
    if (error instanceof PricingFailure) return { failure: error.message }
    throw error
  }
}
