// Prices under Heston and local volatility in continuous time, from their backward equations. The spot is 100, and
// `fineness` scales every grid, so that the error falls with its square.
import { cellMeans, discretise, sinhNodes, stepBack } from './adi'
import { ssviVariance } from './term-structures'

/** Even in the volatility near zero, with today's variance on a node. */
function varianceNodes({ variance, meanVariance, reversion, volOfVol }, years, fineness) {
  const highest = 4 * Math.max(variance, meanVariance) + 8 * volOfVol ** 2 * Math.min(years, 1 / reversion)
  const today = 8 * fineness
  const vols = sinhNodes(0, Math.sqrt(variance), Math.asinh(1) / today, 0, Math.sqrt(highest))
  return { vs: vols.map((vol) => vol ** 2), today }
}

/**
 * Steps back over equally spaced dates, and gives the value at `start`. `coefficients` takes the place of the next date,
 * and `alive` is the share of each node that survives a date.
 */
function underHeston(heston, { xs, start, years, dates, payoff, coefficients, alive }, fineness) {
  const { vs, today } = varianceNodes(heston, years, fineness)
  const last = cellMeans(xs, payoff)
  const steps = fineness * Math.max(4, Math.ceil(48 / dates))
  let u = Float64Array.from(vs.flatMap(() => last))
  for (let date = dates - 1; date >= 0; date--) {
    const terms = discretise(xs, vs, (x, v) => coefficients(x, v, date))
    if (alive && date < dates - 1) u = u.map((value, at) => value * alive[at % xs.length])
    // Steps that start short need no damping, which would be of first order on every date.
    for (let step = 0; step < steps; step++)
      u = stepBack(terms, u, ((2 * step + 1) / steps ** 2) * (years / dates))
  }
  return u[today * xs.length + xs.indexOf(start)]
}

const varianceTerms = ({ meanVariance, reversion, volOfVol }, v, addedDrift = 0) => ({
  vv: (volOfVol ** 2 * v) / 2,
  v: reversion * (meanVariance - v) + addedDrift,
})

/** An arithmetic Asian call, by Vecer's equation: x is the value of the average's replicating portfolio, in shares. */
export function hestonAsianCall(heston, { strike, maturity: years, fixings: dates }, rate, fineness) {
  const leverage = heston.spotVolCorrelation * heston.volOfVol
  const shares = Array(dates + 1).fill(0)
  for (let date = dates - 1; date >= 0; date--)
    shares[date] = shares[date + 1] + Math.exp(-rate * years * (1 - (date + 1) / dates)) / dates
  const start = shares[0] - (strike * Math.exp(-rate * years)) / 100
  const scale = Math.sqrt(heston.variance * years) / 4
  const xs = sinhNodes(start, scale, 0.08 / fineness, -200 * scale, 1.5)
  const coefficients = (x, v, date) => ({
    xx: (v * (shares[date] - x) ** 2) / 2,
    x: 0,
    xv: leverage * v * (shares[date] - x),
    ...varianceTerms(heston, v, leverage * v),
  })
  return (
    100 *
    underHeston(heston, { xs, start, years, dates, payoff: (x) => Math.max(x, 0), coefficients }, fineness)
  )
}

/** A down-and-out call. x is ln(S / 100), and the barrier lies midway between two nodes. */
export function hestonKnockOutCall(heston, { strike, maturity: years, barrier }, rate, fineness) {
  const level = Math.log(barrier.lower / 100)
  const cells = 12 * fineness + 0.5
  const step = Math.asinh(1) / cells
  const xs = Array.from(
    { length: 2 * Math.round(4.5 / step) },
    (_, i) => -level * Math.sinh((i - Math.round(4.5 / step) + 0.5) * step) + level,
  )
  const start = xs.reduce((nearest, x) => (Math.abs(x) < Math.abs(nearest) ? x : nearest))
  const coefficients = (_x, v) => ({
    xx: v / 2,
    x: rate - v / 2,
    xv: heston.spotVolCorrelation * heston.volOfVol * v,
    ...varianceTerms(heston, v),
  })
  const alive = xs.map((x) => (x > level ? 1 : 0))
  const payoff = (x) => (x > level ? Math.max(100 * Math.exp(x) - strike, 0) : 0)
  const problem = { xs, start, years, dates: barrier.observations, payoff, coefficients, alive }
  return Math.exp(-rate * years) * underHeston(heston, problem, fineness)
}

/** The right to give a lognormal asset for a Heston one. x is the log of their ratio, and the first is the numeraire. */
export function hestonAgainstLognormal(heston, { vol, correlation, isCoupled, years }, fineness) {
  const coefficients = (_x, v) => {
    const variance = v + vol ** 2 - 2 * correlation * vol * Math.sqrt(v)
    const leverage = heston.spotVolCorrelation * heston.volOfVol
    const withNumeraire = isCoupled ? leverage * correlation * vol * Math.sqrt(v) : 0
    return {
      xx: variance / 2,
      x: -variance / 2,
      xv: leverage * v - withNumeraire,
      ...varianceTerms(heston, v, withNumeraire),
    }
  }
  const xs = sinhNodes(0, 0.1, 0.08 / fineness, -5, 5)
  // The put on the ratio, which is bounded, and by parity worth the same.
  const payoff = (x) => Math.max(1 - Math.exp(x), 0)
  return 100 * underHeston(heston, { xs, start: 0, years, dates: 1, payoff, coefficients }, fineness)
}

/** Dupire's formula on an SSVI smile, by central differences. `theta` is the at-the-money total variance by time. */
function localVariance(smile, theta, k, time) {
  const [dk, dt] = [1e-3 * Math.sqrt(theta(time)), 1e-5 * time]
  const at = (moneyness, years) => ssviVariance(smile, theta(years), moneyness)
  const [w, above, below] = [at(k, time), at(k + dk, time), at(k - dk, time)]
  const [slope, bend] = [(above - below) / (2 * dk), (above - 2 * w + below) / dk ** 2]
  const density = (1 - (k * slope) / (2 * w)) ** 2 - (slope ** 2 / 4) * (1 / w + 1 / 4) + bend / 2
  return (at(k, time + dt) - at(k, time - dt)) / (2 * dt) / density
}

/**
 * A contract on equally spaced dates. `settle` gives its value on a date from the price and from its value if it goes
 * on, and is linear in that. x is ln(S / F). The pillars of `theta` must be among the dates.
 */
export function underLocalVolatility({ smile, theta, rate, income }, { years, dates, settle }, fineness) {
  const xs = sinhNodes(0, 0.05, 0.02 / fineness, -6, 3)
  const steps = 24 * fineness
  let u = new Float64Array(xs.length)
  for (let date = dates - 1; date >= 0; date--) {
    const [from, to] = [date, date + 1].map((count) => (count * years) / dates)
    const forward = 100 * Math.exp((rate - income) * to)
    const [paid, withOne] = [0, 1].map((later) =>
      cellMeans(xs, (x) => settle(forward * Math.exp(x), later, date === dates - 1)),
    )
    u = u.map((later, i) => (paid[i] + (withOne[i] - paid[i]) * later) * Math.exp(-rate * (to - from)))
    // Steps are shortest after a date's jump, and near today, where the smile is steepest.
    const timeAt = (step) => from + ((to - from) * (1 + Math.cos((Math.PI * step) / steps))) / 2
    for (let step = 0; step < steps; step++) {
      const terms = discretise(xs, [0], (x) => {
        const variance = localVariance(smile, theta, x, timeAt(step + 0.5))
        return { xx: variance / 2, x: -variance / 2 }
      })
      u = stepBack(terms, u, timeAt(step) - timeAt(step + 1), step === 0)
    }
  }
  return u[xs.indexOf(0)]
}
