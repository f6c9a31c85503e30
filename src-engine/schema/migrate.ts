// Brings an analysis of an earlier format version up to the present one, before its shape is checked.
import { daysBetween } from '../dates/date'
import { exceedsFiveDayWeeks } from '../dates/spacing'
import { MODEL_TYPES, MODELS } from './models/registry'

type Json = Record<string, unknown>

const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/**
 * Version 1 wrote a dividend yield of 0 into every asset that had none typed. Version 2 takes a 0 as meant, and warns
 * only where the yield is absent, so those zeros are removed. No price changes.
 */
function withoutDefaultYields(market: unknown): unknown {
  if (!isObject(market) || !Array.isArray(market.assets)) return market
  const assets = market.assets.map((asset: unknown) => {
    if (!isObject(asset) || asset.dividendYield !== 0) return asset
    const { dividendYield: _zero, ...rest } = asset
    return rest
  })
  return { ...market, assets }
}

/**
 * Whether a saved model was fitted to data whose calibration has since been corrected: daily data with weekends, or
 * monthly data that lost dates because its labels differ.
 */
function hasCorrectedFit(model: unknown): boolean {
  if (!isObject(model) || !isObject(model.fit) || !isObject(model.fit.window)) return false
  const { from, to, returnsPerYear, datesLost } = model.fit.window
  return (
    exceedsFiveDayWeeks(Number(model.fit.observations), daysBetween(String(from), String(to))) ||
    (Number(returnsPerYear) < 13 && datesLost !== 0)
  )
}

const objectsIn = (list: unknown): Json[] => (Array.isArray(list) ? list.filter(isObject) : [])

/**
 * Whether a row was priced before time steps were corrected, and by a rule that has changed: its observations were
 * moved onto steps, or its trading days were counted from a date as 252 a year. Such a row has no status.
 */
function hasCorrectedSteps(row: Json, models: Json[], trades: Json[]): boolean {
  if (!row.price || row.status) return false
  const type = MODEL_TYPES.find((own) => own === models.find(({ name }) => name === row.model)?.type)
  if (!type) return false
  if (MODELS[type].hasTimeStep)
    return JSON.stringify(row.warnings ?? []).includes('were moved to the nearest')
  const { maturity, fixings } = trades.find(({ name }) => name === row.trade) ?? {}
  return (
    !!MODELS[type].countsTradingDays && [maturity, fixings].flat().some((time) => typeof time === 'string')
  )
}

/** Saved results that a correction would change are kept, but no longer match their inputs, and so show as stale. */
function withCorrectedResultsStale({ version, saved, trades }: Json): unknown {
  if (!isObject(saved) || !isObject(saved.run) || !isObject(saved.run.result)) return saved
  const [models, rows, terms] = [saved.run.result.models, saved.run.result.results, trades].map(objectsIn)
  const isCorrected =
    (version === 1 && models.some(hasCorrectedFit)) ||
    rows.some((row) => hasCorrectedSteps(row, models, terms))
  if (!isCorrected) return saved
  const stale = (entry: unknown): unknown =>
    isObject(entry) ? { ...entry, fingerprint: `version ${version}` } : entry
  return {
    ...saved,
    run: stale(saved.run),
    ...(Array.isArray(saved.studies) && { studies: saved.studies.map(stale) }),
  }
}

/** Anything that is not an analysis of a known version comes back as it is, for the schema to judge. */
export function migrate(input: unknown): unknown {
  if (!isObject(input) || (input.version !== 1 && input.version !== 2)) return input
  return {
    ...input,
    ...(input.version === 1 && { version: 2, market: withoutDefaultYields(input.market) }),
    ...('saved' in input && { saved: withCorrectedResultsStale(input) }),
  }
}
