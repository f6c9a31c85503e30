import type { RiskDriver } from '../schema/studies/market-moves'

/** A scenario. Factors that a trade does not depend on are passed over, and an agreed exchange rate stays as it is. */
export interface Shock {
  /** Relative: 0.1 raises the spot by a tenth. */
  spot?: Record<string, number>
  /** Added to the annual volatility, in the sense of the model's `vegaMeaning`. */
  vol?: Record<string, number>
  /** Multiplies a factor's volatilities by the exponential of `change`, which `days` damps as in `RiskDriver`. */
  volGrowth?: Record<string, { change: number; days?: number }>
  /** Added to every correlation between the trade's factors. */
  correlation?: number
  /** Each is added to one zero rate, or without `pillar` to a whole curve: without `currency`, the domestic one. */
  rates?: { currency?: string; pillar?: number; change: number }[]
}

/** Many scenarios, held by column so that a million fit in memory. */
export interface ScenarioSet {
  count: number
  drivers: RiskDriver[]
  /** For each driver, its move in each scenario. */
  moves: Float64Array[]
}

export function shockAt({ drivers, moves }: ScenarioSet, scenario: number): Shock {
  const shock: Shock = {}
  drivers.forEach((driver, i) => {
    const change = moves[i][scenario]
    if (driver.kind === 'spot') (shock.spot ??= {})[driver.factor] = Math.expm1(change)
    else if (driver.kind === 'vol') (shock.volGrowth ??= {})[driver.factor] = { change, days: driver.days }
    else (shock.rates ??= []).push({ currency: driver.currency, pillar: driver.pillar?.index, change })
  })
  return shock
}
