// Samples for charts: simulated paths, discounted payoffs and a sampler's points.
import { listOf } from '../base/collections'
import { InputError } from '../base/errors'
import { LIMITS } from '../base/limits'
import { createPayoffValues } from '../estimators/direct'
import { inWorkspace, type Workspace } from '../kernels/workspace'
import type { PricingInputs } from '../models/inputs'
import { PricingFailure, type Paths } from '../models/paths'
import { prepareInputs } from '../models/prepare'
import { dynamicsOf } from '../models/registry'
import { normalCdf } from '../numerics/normal'
import type { ResolvedContract } from '../products/contract'
import { resolveContract } from '../products/registry'
import { dimensionOf } from '../sampling/construction'
import { drawNormals } from '../sampling/random'
import { MAX_ROTATED_DIMENSIONS } from '../sampling/rotations'
import { STREAMS } from '../sampling/sampler'
import { SAMPLER_BY_NAME } from '../sampling/samplers'
import { isPointSet, LATTICE_GENERATORS, type Method } from '../schema/methods'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import { samplingOf } from './plan'

export interface Inspected {
  market: ResolvedMarket
  model: ResolvedModel
  trade: Trade
}

export interface Draw {
  count: number
  seed: number
}

const WIDTH = 64
const FAN_DATES = 64

/** Simulates random paths. `create` returns what to read off each path once its block is made. */
function readPaths<T>(
  inputs: PricingInputs,
  { count, seed }: Draw,
  create: (workspace: Workspace, paths: Paths) => () => (path: number) => T,
): T[] {
  const model = dynamicsOf(inputs)
  const dimension = dimensionOf(model.timeline())
  if (dimension > LIMITS.dimension)
    throw new InputError(`A path of this trade takes ${dimension} normals; the limit is ${LIMITS.dimension}.`)
  try {
    return inWorkspace(WIDTH, (workspace) => {
      const normals = workspace.block(dimension)
      const paths = model.createPaths(workspace, normals)
      const readBlock = create(workspace, paths)
      return listOf(Math.ceil(count / WIDTH), (block) => {
        drawNormals(normals.values, seed, STREAMS.paths, block * WIDTH)
        paths.simulate()
        return listOf(Math.min(WIDTH, count - block * WIDTH), readBlock())
      }).flat(1) as T[]
    })
  } catch (error) {
    throw error instanceof PricingFailure ? new InputError(error.message) : error
  }
}

function contractToSimulate(trade: Trade, market: ResolvedMarket): ResolvedContract {
  const contract = resolveContract(trade, market)
  if (contract.underlyings.length > 0 && trade.maturity !== undefined) return contract
  throw new InputError(`"${trade.name}" has nothing left to observe, so there are no paths to draw.`)
}

/** The underlyings' levels from today to maturity, at up to 64 further dates. */
export function samplePaths(
  { market, model, trade }: Inspected,
  draw: Draw,
): { times: number[]; factors: { name: string; paths: number[][] }[] } {
  const contract = { ...contractToSimulate(trade, market), dates: undefined, isContinuous: false }
  const atMaturity = prepareInputs(market, model, { ...contract, times: [contract.maturity] }, trade.name)
  const steps = Math.max(1, atMaturity.model.grid?.steps ?? FAN_DATES)
  const dates = Math.min(FAN_DATES, steps)
  const times = listOf(dates + 1, (date) => (contract.maturity * Math.round((date * steps) / dates)) / steps)
  const inputs = prepareInputs(market, model, { ...contract, times }, trade.name)
  const { underlyings } = contract
  const byPath = readPaths(inputs, draw, (_workspace, { logs }) => () => (path) => ({
    levels: underlyings.map((_, i) =>
      times.map((_time, date) => Math.exp(logs.row(date * underlyings.length + i)[path])),
    ),
  }))
  return {
    times: dynamicsOf(inputs).observedTimes(),
    factors: underlyings.map((name, i) => ({ name, paths: byPath.map(({ levels }) => levels[i]) })),
  }
}

/** One unit's discounted payoff on each of some random paths. */
export function samplePayoffs({ market, model, trade }: Inspected, draw: Draw): number[] {
  const contract = contractToSimulate(trade, market)
  const inputs = prepareInputs(market, model, contract, trade.name)
  return readPaths(inputs, draw, (workspace, paths) => {
    const values = createPayoffValues(workspace, inputs, [contract.payoff], paths)
    return () => {
      values.evaluate([0])
      return (path) => values.outputs[0].price.rows.values[path]
    }
  })
}

/**
 * Two coordinates, counted from 0, of a sampler's first points, mapped to the unit square. A point set gives one
 * replication, and a lattice is always whole: the smallest with at least `count` points, unless the method names its size.
 */
export function samplePoints(
  method: Method,
  { count, coordinates, seed }: Draw & { coordinates: [number, number] },
): [number, number][] {
  const dimension = Math.max(...coordinates) + 1
  if (dimension > MAX_ROTATED_DIMENSIONS)
    throw new InputError(`Points can be shown for the first ${MAX_ROTATED_DIMENSIONS} coordinates only.`)
  const sizes = Object.keys(LATTICE_GENERATORS).map(Number)
  const total =
    method.sampler === 'lattice'
      ? (method.points ?? sizes.find((size) => size >= count) ?? Math.max(...sizes))
      : count
  const sampling = samplingOf({ ...method, estimator: 'direct', points: total }, seed)
  const sampler = SAMPLER_BY_NAME[sampling.sampler]
  const perUnit = sampler.pathsPerUnit(dimension, sampling)
  return inWorkspace(WIDTH, (workspace) => {
    const normals = workspace.block(dimension)
    const fill = sampler.create(workspace, normals, sampling)
    const [first, second] = coordinates.map((coordinate) => normals.row(coordinate))
    const found: [number, number][] = []
    while (found.length < total) {
      const point = found.length % perUnit
      const points = Math.min(WIDTH, perUnit - point)
      const units = isPointSet(sampling.sampler) ? 1 : Math.max(1, Math.floor(WIDTH / perUnit))
      fill({ unit: Math.floor(found.length / perUnit), units, point, points })
      for (let path = 0; path < units * points; path++)
        found.push([normalCdf(first[path]), normalCdf(second[path])])
    }
    return found.slice(0, total)
  })
}
