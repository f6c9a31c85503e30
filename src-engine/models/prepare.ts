import { MODELS } from '../schema/models/registry'
import { requiredTimes } from './step-record'
import { stepLengths, type TimeGrid } from './time-grid'
import { InputError } from '../base/errors'
import { takeSnapshot, type MarketSnapshot } from '../market/snapshot'
import { matrixOf, type Matrix } from '../numerics/matrix'
import type { ContractSchedule } from '../products/contract'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import type { PricingInputs } from './inputs'
import { modelModuleOf } from './registry'

function correlationAmong(model: ResolvedModel, names: string[], trade: string): Matrix {
  const places = names.map((name) => model.correlation?.names.indexOf(name) ?? -1)
  return matrixOf(names.length, names.length, (i, j) => {
    if (i === j) return 1
    const value = model.correlation?.matrix[places[i]]?.[places[j]]
    if (value !== undefined) return value
    throw new InputError(
      `Model "${model.name}" has no correlation between ${names[i]} and ${names[j]}, which trade "${trade}" needs. Type it, or calibrate the model.`,
      ['models'],
    )
  })
}

/** A model in continuous time also ends a step at each time that the contract needs and does not observe. */
function gridFor(
  model: ResolvedModel,
  contract: ContractSchedule,
  market: ResolvedMarket,
  snapshot: MarketSnapshot,
): TimeGrid | undefined {
  const times = MODELS[model.type].hasTimeStep ? requiredTimes(snapshot, contract) : contract.times
  const grid = modelModuleOf(model.type).timeGrid?.(model, { ...contract, times }, market)
  if (!grid || times.length === contract.times.length) return grid
  const observed = new Set(contract.times)
  return {
    ...grid,
    lengths: stepLengths(grid),
    observedAt: grid.observedAt.filter((_, i) => observed.has(times[i])),
  }
}

/** Throws an `InputError`, naming `trade`, if the model lacks a parameter or a correlation that the contract needs. */
export function prepareInputs(
  resolved: ResolvedMarket,
  model: ResolvedModel,
  { underlyings, times, dates, maturity, payment, payments, isContinuous }: ContractSchedule,
  trade: string,
): PricingInputs {
  const contract = { underlyings, times, dates, maturity, payment, payments, isContinuous }
  const market = takeSnapshot(resolved, underlyings)
  const names = market.factors.map((factor) => factor.name)
  const lacking = names.find((name) => !Object.hasOwn(model.factors, name))
  if (lacking !== undefined) {
    throw new InputError(
      `Model "${model.name}" has no parameters for ${lacking}, which trade "${trade}" needs. Type them, or calibrate the model.`,
      ['models'],
    )
  }
  return {
    market,
    contract,
    model: {
      type: model.type,
      parameters: names.map((name) => model.factors[name]),
      correlation: correlationAmong(model, names, trade),
      coupling: 'coupling' in model ? model.coupling : undefined,
      grid: gridFor(model, contract, resolved, market),
    },
  }
}
