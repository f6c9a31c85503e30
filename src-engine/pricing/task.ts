// What one thread does with its share of a job: sampler, then model, product and estimator, then the tally.
import type { Output } from '../estimators/estimator'
import { estimatorFor } from '../estimators/estimators'
import { createShift } from '../estimators/importance/mixture'
import { addScaled, affine, multiply } from '../kernels/vectors'
import {
  inWorkspace,
  workspaceGeneration,
  type Block,
  type Vector,
  type Workspace,
} from '../kernels/workspace'
import { PricingFailure } from '../models/paths'
import { sum } from '../numerics/matrix'
import type { Span } from '../sampling/sampler'
import { SAMPLER_BY_NAME } from '../sampling/samplers'
import type { Job } from './job'
import { asOneObservation, momentsOf } from './moments'
import type { Piece } from './schedule'
import { mergedTallies, type Tally } from './tally'

export interface Task {
  /** Names the job, so that a thread that has built it need not do so again. */
  id: string
  job: Job
  pieces: Piece[]
  /** Indices of the quantities that are still being estimated. */
  wanted: number[]
}

/** `tallies` is by piece, then by wanted quantity. `offsets` is by quantity. */
export type TaskResult = { tallies: Tally[][]; offsets: number[] } | { failure: string }

interface Built {
  offsets: number[]
  /** Returns the way to simulate a span of at most one block and tally these quantities on it. */
  tallier(wanted: number[]): (span: Span) => Tally[]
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
function tallyOf(rows: Block, span: Span, unitMeans?: Block): Tally {
  const count = span.units * span.points
  if (unitMeans && span.points > 1) averageUnits(unitMeans, rows, span)
  const paths = momentsOf(rows, count)
  return { paths, units: unitMeans && (span.points > 1 ? momentsOf(unitMeans, span.units) : paths) }
}

function build(workspace: Workspace, job: Job): Built {
  const { problem, layout, mixture, quantities } = job
  const { sampling, dimension } = layout
  const sampler = SAMPLER_BY_NAME[sampling.sampler]
  const drawn = workspace.block(dimension)
  const fill = sampler.create(workspace, drawn, sampling)
  const normals = mixture ? drawn.slice(1, dimension - 1) : drawn
  const shift = mixture && createShift(workspace, mixture, drawn.row(0), normals)
  const simulation = estimatorFor(job.estimator, problem.base, problem.payoffs[0]).create(
    workspace,
    problem,
    normals,
  )
  const valuations = job.settings.map((setting) => simulation.under(setting))
  const terms = quantities.map((quantity) =>
    quantity.terms.map(({ setting, weight }) => ({
      weight,
      ...(valuations[setting].outputs[quantity.payoff][quantity.output] as Output),
    })),
  )
  const columns = terms[0][0].rows.height
  const combined = workspace.block(columns)
  const holdsWholeUnits = !sampling.pointSet && sampler.pathsPerUnit(dimension, sampling) <= layout.width
  const unitMeans = holdsWholeUnits ? workspace.block(columns) : undefined

  const tallyQuantity = (index: number, span: Span, weights?: Vector): Tally => {
    terms[index].forEach(({ weight, rows }, k) =>
      (k === 0 ? affine : addScaled)(combined.values, weight, rows.values),
    )
    if (weights)
      for (let column = 0; column < columns; column++)
        multiply(combined.row(column), combined.row(column), weights)
    return tallyOf(combined, span, unitMeans)
  }
  return {
    offsets: terms.map((parts) => sum(parts.map(({ weight, offset }) => weight * offset))),
    tallier(wanted) {
      const payoffs = [...new Set(wanted.map((index) => quantities[index].payoff))]
      return (span) => {
        fill(span)
        const weights = shift?.()
        simulation.prepare()
        for (const valuation of valuations) valuation.evaluate(payoffs)
        return wanted.map((index) => tallyQuantity(index, span, weights))
      }
    },
  }
}

function addTo(totals: Tally[], more: Tally[]): void {
  more.forEach((tally, i) => (totals[i] = mergedTallies(totals[i], tally)))
}

function tallyPiece(tallySpan: (span: Span) => Tally[], { layout }: Job, piece: Piece): Tally[] {
  const { width, sampling } = layout
  const totals: Tally[] = []
  const perBlock = Math.max(1, Math.floor(width / piece.points))
  for (let done = 0; done < piece.units; done += perBlock) {
    const units = Math.min(perBlock, piece.units - done)
    const parts: Tally[] = []
    for (let point = 0; point < piece.points; point += width) {
      addTo(
        parts,
        tallySpan({
          unit: piece.unit + done,
          units,
          point: piece.point + point,
          points: Math.min(width, piece.points - point),
        }),
      )
    }
    // A rotation whose paths took several blocks is a whole unit only now.
    if (!sampling.pointSet) for (const part of parts) part.units ??= asOneObservation(part.paths)
    addTo(totals, parts)
  }
  return totals
}

let current: { id: string; generation: number; built: Built } | undefined

export function runTask({ id, job, pieces, wanted }: Task): TaskResult {
  try {
    if (current?.id !== id || current.generation !== workspaceGeneration()) {
      const built = inWorkspace(job.layout.width, (workspace) => build(workspace, job))
      current = { id, built, generation: workspaceGeneration() }
    }
    const tallySpan = current.built.tallier(wanted)
    return {
      tallies: pieces.map((piece) => tallyPiece(tallySpan, job, piece)),
      offsets: current.built.offsets,
    }
  } catch (error) {
    if (error instanceof PricingFailure) return { failure: error.message }
    throw error
  }
}
