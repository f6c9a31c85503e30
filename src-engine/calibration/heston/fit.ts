import { hestonPricer, type Heston } from '../../analytic/heston'
import { listOf } from '../../base/collections'
import { downsample } from '../../base/statistics'
import { blackScholesVega, type QuotedOption } from '../../market/implied-vol'
import { inverseFromCholesky } from '../../numerics/inverse'
import { leastSquares, residualJacobian, type LeastSquares } from '../../numerics/least-squares'
import { cholesky, rowProducts } from '../../numerics/matrix'
import { sin } from '../../numerics/trigonometry'

type Parameter = keyof Heston

export interface HestonFit {
  parameters: Heston
  standardErrors: Partial<Heston>
  /** The parameters that ended at an end of their range. */
  atLimit: Parameter[]
  converged: boolean
}

/** Where the search may go. Past these a hundred Euler steps a year no longer follow the model. */
const RANGES: Record<Parameter, [lower: number, upper: number]> = {
  variance: [1e-5, 9],
  meanVariance: [1e-5, 9],
  reversion: [0.01, 25],
  volOfVol: [0.01, 8],
  spotVolCorrelation: [-0.995, 0.995],
}
const PARAMETERS = Object.keys(RANGES) as Parameter[]

/** The starts, as reversion, volOfVol and spotVolCorrelation. The variances start from the quotes at the money. */
const STARTS = [
  [2, 0.6, -0.6],
  [0.6, 0.25, 0],
  [6, 1.5, -0.3],
  [2, 0.6, 0.5],
]

/** The starts are compared on at most this many quotes, of at most this many expiries. */
const TRIAL = { quotes: 240, expiries: 8, iterations: 40 }
/** Few quotes leave a long, flat valley to follow, and make each step cheap. */
const finalIterations = (quotes: number): number =>
  Math.max(100, Math.min(3000, Math.round(300_000 / quotes)))

/** A price error is divided by its vega, but by no less than this share of a month's vega at the money. */
const MIN_VEGA = 0.25
const MONTH = 1 / 12

/** Positive parameters are spread evenly in their logarithm. */
function scaleOf(name: Parameter): { to: (value: number) => number; from: (value: number) => number } {
  return RANGES[name][0] > 0 ? { to: Math.log, from: Math.exp } : { to: Number, from: Number }
}

/** A sine maps every coordinate into the range, and unlike a logistic curve lets the search reach an end and leave it. */
function valueAt(name: Parameter, coordinate: number): number {
  const { to, from } = scaleOf(name)
  const [lower, upper] = RANGES[name].map(to)
  return from(lower + ((upper - lower) * (1 + sin(coordinate / 3))) / 2)
}

function coordinateOf(name: Parameter, value: number): number {
  const { to } = scaleOf(name)
  const [lower, upper] = RANGES[name].map(to)
  return 3 * Math.asin(Math.max(-0.99, Math.min(0.99, (2 * (to(value) - lower)) / (upper - lower) - 1)))
}

/** Price errors over vegas, which are close to errors in implied volatility. */
function volErrors(quotes: QuotedOption[]): (heston: Heston) => number[] {
  const pricer = hestonPricer(quotes)
  const vegas = quotes.map((quote) => {
    const atTheMoney = { ...quote, strike: quote.forward, years: Math.max(quote.years, MONTH) }
    return Math.max(blackScholesVega(quote, quote.vol), MIN_VEGA * blackScholesVega(atTheMoney, quote.vol))
  })
  return (heston) => pricer(heston).map((price, k) => (price - quotes[k].mid) / vegas[k])
}

export const quotedYears = (quotes: QuotedOption[]): number[] =>
  [...new Set(quotes.map(({ years }) => years))].sort((a, b) => a - b)

function varianceAtTheMoney(quotes: QuotedOption[], years: number): number {
  const distance = ({ strike, forward }: QuotedOption): number => Math.abs(Math.log(strike / forward))
  const ofExpiry = quotes.filter((quote) => quote.years === years)
  return ofExpiry.reduce((nearest, quote) => (distance(quote) < distance(nearest) ? quote : nearest)).vol ** 2
}

/** Standard errors from the slopes of the residuals, as if the quotes erred independently. */
function standardErrorsOf(
  free: Parameter[],
  slopes: number[][],
  best: LeastSquares,
  atLimit: Parameter[],
): Partial<Heston> {
  const inside = listOf(free.length, (i) => i).filter((i) => !atLimit.includes(free[i]))
  const rows = inside.map((i) => slopes[i])
  const inverse = inverseFromCholesky(cholesky(rowProducts(rows, rows)))
  const spare = slopes[0].length - free.length
  if (spare < 1 || !inverse) return {}
  const errors = inside.map((i, k) => {
    const variance = (inverse[k][k] * best.sumOfSquares) / spare
    const stretch = (valueAt(free[i], best.point[i] + 1e-6) - valueAt(free[i], best.point[i] - 1e-6)) / 2e-6
    return [free[i], Math.abs(stretch) * Math.sqrt(variance)]
  })
  return Object.fromEntries(errors)
}

/**
 * Heston's parameters by least squares on the quotes' implied volatilities. One expiry cannot tell the variance's
 * start from its mean or its speed: given `heldReversion`, that is kept and the two variances are fitted as one.
 */
export function fitHeston(quotes: QuotedOption[], heldReversion?: number): HestonFit {
  const tied = heldReversion !== undefined
  const free = PARAMETERS.filter((name) => !tied || (name !== 'meanVariance' && name !== 'reversion'))
  const hestonAt = (point: number[]): Heston => {
    const heston = Object.fromEntries(free.map((name, i) => [name, valueAt(name, point[i])])) as Heston
    return tied ? { ...heston, meanVariance: heston.variance, reversion: heldReversion } : heston
  }
  const residualsOf = (chosen: QuotedOption[]): ((point: number[]) => number[]) => {
    const errors = volErrors(chosen)
    return (point) => errors(hestonAt(point))
  }

  const expiries = downsample(quotedYears(quotes), TRIAL.expiries)
  const trial = residualsOf(
    downsample(
      quotes.filter(({ years }) => expiries.includes(years)),
      TRIAL.quotes,
    ),
  )
  const [variance, meanVariance] = [expiries[0], expiries.at(-1)!].map((years) =>
    varianceAtTheMoney(quotes, years),
  )
  const trials = STARTS.map(([reversion, volOfVol, spotVolCorrelation]) => {
    const start: Heston = { variance, meanVariance, reversion, volOfVol, spotVolCorrelation }
    return leastSquares(
      trial,
      free.map((name) => coordinateOf(name, start[name])),
      TRIAL.iterations,
    )
  })
  const leader = trials.reduce((a, b) => (b.sumOfSquares < a.sumOfSquares ? b : a))

  const residuals = residualsOf(quotes)
  const best = leastSquares(residuals, leader.point, finalIterations(quotes.length))
  const atLimit = free.filter((_, i) => Math.abs(sin(best.point[i] / 3)) > 0.998)
  const slopes = residualJacobian(residuals, best.point, residuals(best.point))
  const standardErrors = standardErrorsOf(free, slopes, best, atLimit)
  return { parameters: hestonAt(best.point), standardErrors, atLimit, converged: best.converged }
}
