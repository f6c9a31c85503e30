import { formatNumber } from '../../base/format'
import type { FactorProperties } from '../results/fit'
import type { Model, ModelType, ParametersOf } from './registry'

export const MODEL_TITLES: Record<ModelType, string> = {
  'black-scholes': 'Black-Scholes',
  ngarch: 'NGARCH',
  egarch: 'EGARCH',
  heston: 'Heston',
  'hull-white': 'Hull-White',
}

/** Each model's dynamics in a line, in the symbols of its parameters' labels. */
export const MODEL_EQUATIONS: Record<ModelType, string> = {
  'black-scholes': 'Each factor has one constant volatility.',
  ngarch: 'Each trading day, h ← ω + α h (u − γ)² + β h, where h is the variance and u the shock.',
  egarch:
    'Each trading day, ln h ← ω + β ln h + sign · u + size · (|u| − √(2/π)), where h is the variance and u the shock.',
  heston: 'The annual variance follows dv = κ (θ − v) dt + ξ √v dZ.',
  'hull-white': 'The volatility follows dσ = μ σ dt + ξ σ dZ.',
}

export interface ParameterTerm {
  label: string
  unit?: string
  /** Typed and shown in percent. */
  percent?: boolean
}

const riskPremium = { label: 'Risk premium' }
const firstVariance = { label: 'First variance', unit: 'a day' }
const spotVolCorrelation = { label: 'Spot-vol correlation' }

const TERMS: { [T in ModelType]: Record<keyof ParametersOf<T>, ParameterTerm> } = {
  'black-scholes': { vol: { label: 'Volatility', unit: 'a year', percent: true } },
  ngarch: {
    omega: { label: 'Omega ω', unit: 'a day' },
    alpha: { label: 'Alpha α' },
    beta: { label: 'Beta β' },
    leverage: { label: 'Leverage γ' },
    riskPremium,
    variance: firstVariance,
  },
  egarch: {
    omega: { label: 'Omega ω' },
    beta: { label: 'Beta β' },
    sign: { label: 'Sign effect' },
    size: { label: 'Size effect' },
    riskPremium,
    variance: firstVariance,
  },
  heston: {
    variance: { label: 'Variance v', unit: 'a year' },
    meanVariance: { label: 'Mean variance θ', unit: 'a year' },
    reversion: { label: 'Reversion κ', unit: 'a year' },
    volOfVol: { label: 'Vol of vol ξ' },
    spotVolCorrelation,
  },
  'hull-white': {
    vol: { label: 'Volatility σ', unit: 'a year', percent: true },
    drift: { label: 'Drift μ', unit: 'a year', percent: true },
    volOfVol: { label: 'Vol of vol ξ', unit: 'a year', percent: true },
    spotVolCorrelation,
  },
}

/** A model's parameters in order, each with the words that screens and reports use for it. */
export function parameterTerms(type: ModelType): (ParameterTerm & { key: string })[] {
  return Object.entries<ParameterTerm>(TERMS[type]).map(([key, term]) => ({ key, ...term }))
}

/** How a model gets its parameters, in a few words. */
export function describeSource(model: Model): string {
  if (model.type === 'hull-white' || !model.calibrate) return 'typed'
  if (model.type !== 'black-scholes') return 'fitted'
  return { historical: 'historical', ewma: 'EWMA', implied: 'implied' }[model.calibrate.vol]
}

/** Completes "Feller's condition ...", with the two sides that it compares. */
export function describeFeller({ pull, noise }: NonNullable<FactorProperties['feller']>): string {
  const [verdict, relation] = pull >= noise ? ['holds', '≥'] : ['fails', '<']
  return `${verdict}: 2κθ = ${formatNumber(pull, 4)} ${relation} ξ² = ${formatNumber(noise, 4)}`
}
