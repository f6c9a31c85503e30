import type { Remarks } from '../base/warnings'
import type { MarketFactor } from '../market/factor'
import type { Correlation } from '../schema/models/correlation-field'
import type { ParameterValues } from '../schema/models/parameter-values'
import type { Model } from '../schema/models/registry'
import type { Fit } from '../schema/results/fit'
import {
  commonSample,
  windowOf,
  type DataRequirement,
  type Sample,
  type Selection,
  type Window,
} from './sample'
import { remarkOnSample } from './sample-remarks'

/** What a model is calibrated to. */
export interface CalibrationData {
  /** The valuation date. */
  date?: string
  factors: MarketFactor[]
  /** The factors whose parameters a trade needs and nobody has typed. */
  untyped: Set<string>
  /** The factors of each correlation that a trade needs and nobody has typed. */
  uncorrelated: Set<string>
  hasTypedCorrelation(a: string, b: string): boolean
}

/** What the data says, before anything typed overrides it. A factor that cannot be fitted does not stop the others. */
export interface Calibration extends Remarks {
  estimates: Record<string, ParameterValues>
  correlation?: Correlation
  fit: Fit
  /** Why a factor has no estimates, in whole sentences. */
  noEstimateReasons: Map<string, string>
  /** Why a factor is not in the correlation matrix. */
  noCorrelationReasons: Map<string, string>
}

/** Fits a model to the market's data, if it asks for that. */
export type Calibrator = (model: Model, data: CalibrationData) => Calibration | undefined

export function emptyCalibration(): Calibration {
  return {
    estimates: {},
    fit: {},
    noEstimateReasons: new Map(),
    noCorrelationReasons: new Map(),
    notes: [],
    warnings: [],
  }
}

interface FoundSample extends Selection {
  window: Window
}

/** The returns of a window, which ends on the valuation date unless it says otherwise. */
export function findSample(
  data: CalibrationData,
  request: Window & { essential: Iterable<string>; requirement: DataRequirement },
): FoundSample {
  const window = { from: request.from, to: request.to ?? data.date, window: request.window }
  const essential = new Set([...request.essential, ...data.uncorrelated])
  return { ...commonSample(data.factors, essential, window, request.requirement), window }
}

/** Records which returns a calibration uses, and what about them could mislead. */
export function recordSample(
  calibration: Calibration,
  { sample, refused, window }: FoundSample,
  today: string | undefined,
): Sample | undefined {
  calibration.noCorrelationReasons = refused
  if (!sample) return undefined
  remarkOnSample(sample, window, today, calibration)
  calibration.fit.observations = sample.dates.length - 1
  calibration.fit.window = windowOf(sample)
  return sample
}
