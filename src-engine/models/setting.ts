import { listOf } from '../base/collections'
import { InputError } from '../base/errors'
import { TRADING_DAYS } from '../dates/day-count'
import { matrixOf, type Matrix } from '../numerics/matrix'
import type { Contract } from '../products/payoff'
import type { ModelType, ParametersOf } from '../schema/models/registry'
import type { Factor, ResolvedMarket, ResolvedModel } from '../schema/resolved'

export interface SettingFactor extends Omit<Factor, 'currency'> {
  /** The index of a foreign asset's currency among the factors. */
  currency?: number
}

/** Equal time steps, up to the last observation. */
export interface Grid {
  steps: number
  /** In years. */
  step: number
  /** For each date, how many steps come before it. */
  observedAt: number[]
  /** How much sooner every date has come, in years. The steps before the first date share the loss. */
  elapsed?: number
}

function stepsToFirstDate({ observedAt }: Grid): number {
  return observedAt.find((steps) => steps > 0) ?? 0
}

/** Each step's length, in years. */
export function stepLengths(grid: Grid): number[] {
  const lead = stepsToFirstDate(grid)
  return listOf(grid.steps, (k) => grid.step - (k < lead ? (grid.elapsed ?? 0) / lead : 0))
}

/** All that a model needs to simulate one contract's observations, as plain data. */
export type Setting<T extends ModelType = ModelType> = {
  [K in T]: {
    type: K
    rate: number
    /** The underlyings, then the currencies that matter only to their drift. */
    factors: SettingFactor[]
    /** How many of the factors are underlyings. */
    observed: number
    parameters: ParametersOf<K>[]
    correlation: Matrix
    times: number[]
    payment: number
  } & (K extends 'black-scholes' ? unknown : { grid: Grid })
}[T]

export type GarchSetting = Setting<'ngarch' | 'egarch'>
export type VolatilitySetting = Setting<'heston' | 'hull-white'>
export type SteppedSetting = GarchSetting | VolatilitySetting

export function isGarch(setting: Setting): setting is GarchSetting {
  return setting.type === 'ngarch' || setting.type === 'egarch'
}

export function hasStochasticVolatility(setting: Setting): setting is VolatilitySetting {
  return setting.type === 'heston' || setting.type === 'hull-white'
}

/** A factor's growth rate under the domestic measure, before any quanto adjustment. */
export function carryOf({ rate, factors }: Setting, index: number): number {
  const { currency, yield: income } = factors[index]
  return (currency === undefined ? rate : factors[currency].yield) - income
}

/** A foreign asset's correlation with its currency. Zero for any other factor. */
export function quantoCorrelation({ factors, correlation }: Setting, index: number): number {
  const { currency } = factors[index]
  return currency === undefined ? 0 : correlation[index][currency]
}

export function discountOf({ rate, payment }: Setting): number {
  return Math.exp(-rate * payment)
}

function factorsOf(market: ResolvedMarket, underlyings: string[]): SettingFactor[] {
  const find = (name: string): Factor => {
    const factor = market.factors.find((known) => known.name === name)
    if (!factor) throw new InputError(`"${name}" has no spot in the market.`, ['market'])
    return factor
  }
  const currencies = underlyings.flatMap((name) => find(name).currency ?? [])
  const names = [...new Set([...underlyings, ...currencies])]
  return names.map(find).map(({ currency, ...rest }) => ({
    ...rest,
    currency: currency === undefined ? undefined : names.indexOf(currency),
  }))
}

function correlationOf(model: ResolvedModel, names: string[], trade: string): Matrix {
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

function gridOf({ times, payment }: Contract, stepsPerYear: number): Grid {
  const step = payment / Math.max(1, Math.round(stepsPerYear * payment))
  // The small addition settles a time halfway between two steps, whichever way rounding has left it.
  const observedAt = times.map((time) => (time === 0 ? 0 : Math.round(time / step + 1e-9)))
  return { steps: observedAt.at(-1) ?? 0, step, observedAt }
}

/** Throws an `InputError`, naming `trade`, if the model lacks a parameter or a correlation that the contract needs. */
export function settingOf(
  market: ResolvedMarket,
  model: ResolvedModel,
  contract: Contract,
  trade: string,
): Setting {
  const factors = factorsOf(market, contract.underlyings)
  const names = factors.map((factor) => factor.name)
  const lacking = names.find((name) => !Object.hasOwn(model.factors, name))
  if (lacking !== undefined) {
    throw new InputError(
      `Model "${model.name}" has no parameters for ${lacking}, which trade "${trade}" needs. Type them, or calibrate the model.`,
      ['models'],
    )
  }
  const stepsPerYear =
    model.type === 'heston' || model.type === 'hull-white' ? model.stepsPerYear : TRADING_DAYS
  return {
    type: model.type,
    rate: market.rate,
    factors,
    observed: contract.underlyings.length,
    parameters: names.map((name) => model.factors[name]),
    correlation: correlationOf(model, names, trade),
    times: contract.times,
    payment: contract.payment,
    ...(model.type === 'black-scholes' ? {} : { grid: gridOf(contract, stepsPerYear) }),
  } as Setting
}
