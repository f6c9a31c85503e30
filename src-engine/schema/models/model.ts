import type { z } from 'zod'
import type { EstimatorName } from '../methods'
import type { PayoffTrait } from '../products/product'
import type { SweptParameter } from '../swept-parameters'

/** The words that screens and reports use for a parameter. */
export interface ParameterTerm {
  label: string
  unit?: string
  /** Typed and shown in percent. */
  percent?: boolean
  /** The model works it out when it is neither typed nor fitted. */
  hasDefault?: boolean
  /** It may also be a list of volatilities by term. */
  byTerm?: boolean
}

/** The trades that an estimator prices under a model. */
export interface EstimatorScope {
  covers(has: (trait: PayoffTrait) => boolean): boolean
  /** Completes "prices only ...". */
  tradeWords: string
}

/** The estimators that only some models have. Every model has `auto` and `direct`. */
export type SpecialEstimatorName = Exclude<EstimatorName, 'auto' | 'direct'>

/** Which data the market has, on any factor. */
export interface AvailableData {
  histories: boolean
  chains: boolean
  surfaces: boolean
}

export interface FittingDefinition<M> {
  /** The length of a new model's calibration window. */
  windowYears: number
  /** Whether the market has the data for a fit. */
  hasData(available: AvailableData): boolean
  /** The fields of a new `calibrate` that differ from the schema's defaults. */
  defaults?(available: AvailableData): object
  /** Whether this model's fit reads the option chains. */
  usesChains(model: M): boolean
  /** How it is fitted, in a word. Absent: "fitted". */
  describe?(model: M): string | undefined
}

/**
 * All that the application knows of a model, short of running it. Its dynamics are in `src-engine/models`, its
 * estimators in `src-engine/estimators`, and its fit in `src-engine/calibration`.
 */
export interface ModelDefinition<M, P extends z.ZodObject> {
  title: string
  /** When to choose it. */
  purpose: string
  /** The dynamics in a line, in the symbols of the parameters' labels. */
  equation: string
  /** One factor's parameters. */
  parameters: P
  /** For each parameter that can be a number. A sweep can move those, so each must be a `SweptParameter`. */
  terms: {
    [K in keyof z.infer<P> as number extends z.infer<P>[K] ? K : never]-?: K extends SweptParameter
      ? ParameterTerm
      : never
  }
  /** What to know before typing the parameters, in a sentence or two. */
  typingHint?: string
  /** The key of a fitted smile: a list with an entry for each expiry, in place of the parameters that have defaults. */
  fittedSmile?: string
  /** What moves when vega, or a scenario, changes a factor's annual volatility. */
  vegaMeaning: string
  /** Whether it discretises a continuous-time process: at its `stepsPerYear`, or on steps that the engine chooses. */
  hasTimeStep: boolean
  /** Whether it takes a `coupling`. */
  hasCoupling?: boolean
  /** Whether it moves once on each trading day. */
  countsTradingDays?: boolean
  /** Whether it has a Black-Scholes twin at its long-run volatilities. */
  hasTwin: boolean
  estimators: Partial<Record<SpecialEstimatorName, EstimatorScope>>
  /** Absent for a model whose parameters can only be typed. */
  fitting?: FittingDefinition<M>
}
