// A grid of implied volatilities as out-of-the-money options, so that it can be fitted and drawn as a chain is.
import { InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { warning, type Remarks } from '../base/warnings'
import { itemised, percent } from '../base/wording'
import { addDays, type IsoDate } from '../dates/date'
import { timeLabel } from '../dates/day-count'
import type { SurfaceUse } from '../schema/market'
import type { EmbeddedSurface, STRIKE_UNITS } from '../schema/market-data'
import type { QuoteFit, QuoteReason } from '../schema/results/fit'
import { segmentAt } from './curve'
import { curvesOf, type MarketFactor } from './factor'
import { blackScholesPrice, blackScholesVega, type EuropeanOption, type QuotedOption } from './implied-vol'
import { livePillars } from './pillars'
import type { ScreenedQuotes } from './quotes'

/** A fit aims within this much volatility of each point. */
const TOLERANCE = 1e-4
/** A volatility above this is a percentage taken as a decimal. */
const MAX_VOL = 5
/** Total variance may fall by what this much volatility makes up, since points are rounded and interpolated. */
const ROUNDING = 1e-3

interface GridPoint extends QuotedOption {
  expiry: string
  label: string
}

/** Strikes about the spot are prices, and strikes about 100 are percents. Where both would do, the analyst must say. */
function strikeUnitOf(
  factor: MarketFactor,
  surface: SurfaceUse,
  data: EmbeddedSurface,
  { notes }: Remarks,
): (typeof STRIKE_UNITS)[number] {
  const stated = surface.strikes ?? data.strikeUnit
  if (stated) return stated
  const [lowest, highest] = [data.strikes[0], data.strikes[data.strikes.length - 1]]
  const surrounds = (level: number): boolean => lowest <= 1.05 * level && level <= 1.05 * highest
  if (factor.spot !== 100 && surrounds(100) === surrounds(factor.spot)) {
    throw new InputError(
      `The surface of ${factor.name} has strikes from ${lowest} to ${highest} against a spot of ${formatNumber(factor.spot)}, which does not settle whether they are prices or percents of the spot. Set the surface's "strikes" to absolute or percent-of-spot.`,
    )
  }
  const unit = surrounds(factor.spot) ? 'absolute' : 'percent-of-spot'
  notes.push(
    `The strikes of the surface of ${factor.name}, ${lowest} to ${highest}, are read as ${unit === 'absolute' ? 'prices' : 'percents of the spot'}.`,
  )
  return unit
}

/** An expiry's volatility at a log moneyness, linear between its points. Undefined outside them. */
function volAt(points: GridPoint[], k: number): number | undefined {
  const moneyness = points.map(({ strike, forward }) => Math.log(strike / forward))
  if (points.length === 1) return Math.abs(k - moneyness[0]) < 0.05 ? points[0].vol : undefined
  if (k < moneyness[0] || k > moneyness[moneyness.length - 1]) return undefined
  const end = Math.max(1, segmentAt(moneyness, k))
  const share = (k - moneyness[end - 1]) / (moneyness[end] - moneyness[end - 1])
  return points[end - 1].vol + share * (points[end].vol - points[end - 1].vol)
}

/** The points with less total variance than the expiry before. At the money that is refused. */
function fallingPoints(name: string, earlier: GridPoint[], later: GridPoint[]): GridPoint[] {
  const distance = ({ strike, forward }: GridPoint): number => Math.abs(Math.log(strike / forward))
  const atTheMoney = later.reduce((a, b) => (distance(b) < distance(a) ? b : a))
  return later.filter((point) => {
    const before = volAt(earlier, Math.log(point.strike / point.forward))
    if (before === undefined || (point.vol + ROUNDING) ** 2 * point.years >= before ** 2 * earlier[0].years)
      return false
    if (point !== atTheMoney) return true
    throw new InputError(
      `The total variance of the surface of ${name} falls, which is a calendar arbitrage: ${percent(point.vol)} at ${point.label} follows ${percent(before)} at ${earlier[0].expiry}.`,
    )
  })
}

/** Times count from the valuation date, or failing that from the grid's own. */
export function screenGrid(
  factor: MarketFactor,
  surface: SurfaceUse,
  valuationDate: IsoDate | undefined,
  remarks: Remarks,
): ScreenedQuotes {
  const { name, spot } = factor
  const { data } = surface
  if (!data) throw new InputError(`The surface ${surface.file} has not been read.`)
  const date = valuationDate ?? data.date
  const perUnit = strikeUnitOf(factor, surface, data, remarks) === 'absolute' ? 1 : spot / 100
  const curves = curvesOf(factor)
  const rows = data.expiries.map((time, row) => ({ time, given: time, vols: data.vols[row] }))
  const expiries = livePillars(rows, `surface of ${name}`, [], { date, remarks })
    .map(({ time: years, given, vols }) => {
      const expiry =
        typeof given === 'string' ? given : date ? addDays(date, Math.round(365 * years)) : timeLabel(years)
      const [forward, discount] = [curves.forward(years), curves.discount(years)]
      return vols.flatMap((vol, column): GridPoint[] => {
        if (vol === null) return []
        const strike = data.strikes[column] * perUnit
        const label = `${timeLabel(given)}, strike ${formatNumber(strike)}`
        if (!(vol > 0 && vol <= MAX_VOL))
          throw new InputError(
            `The surface of ${name} has a volatility of ${percent(vol)} at ${label}${vol > 0 ? ', which looks like percent taken as a decimal' : ''}.`,
          )
        const option: EuropeanOption = {
          right: strike < forward ? 'put' : 'call',
          strike,
          years,
          forward,
          discount,
        }
        return [
          {
            ...option,
            expiry,
            label,
            vol,
            mid: blackScholesPrice(option, vol),
            halfSpread: TOLERANCE * blackScholesVega(option, vol),
          },
        ]
      })
    })
    .filter((points) => points.length > 0)
  if (expiries.length === 0)
    throw new InputError(`The surface of ${name} has no volatilities after the valuation date.`)

  const falling = new Set(expiries.slice(1).flatMap((later, i) => fallingPoints(name, expiries[i], later)))
  if (falling.size > 0) {
    const message = `The total variance of the surface of ${name} falls, which is a calendar arbitrage, so these points are left out: ${itemised(
      [...falling].map(({ label }) => `(${label})`),
      6,
    )}.`
    remarks.warnings.push(warning('quotes-left-out', message))
  }
  if (data.date && date && data.date !== date) {
    const message = `The surface of ${name} dates from ${data.date}, and not from the valuation date ${date}.`
    remarks.warnings.push(warning('chain-date', message))
  }
  const reasonOf = (point: GridPoint): QuoteReason | undefined =>
    falling.has(point) ? 'calendar' : point.mid < 1e-7 * point.forward ? 'far' : undefined
  const points = expiries.flat()
  const quotes = points.map((point): QuoteFit => {
    const { expiry, right: type, strike, vol: impliedVol } = point
    const leftOut = reasonOf(point)
    return {
      expiry,
      type,
      strike,
      bid: null,
      ask: null,
      volume: null,
      impliedVol,
      ...(leftOut && { leftOut }),
    }
  })
  return { quotes, used: points.filter((point) => !reasonOf(point)) }
}
