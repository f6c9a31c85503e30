// The bias of four schemes for Heston, on conditional Monte Carlo with a delta and a vega hedge as controls:
//
//   npx tsx test/bench/heston-schemes.ts
//
// Each is a scalar loop, so that they differ in nothing else. Three grids share their Brownian paths.
import {
  SQUARE_TABLE,
  truncatedSquareTable,
} from '../../src-engine/models/stochastic-volatility/truncated-square'
import { rowOf, vanilla } from '../pricing/desk'
import { black, normalPdf, roughCdf } from '../validation/reference/maths'
import { controlledMean, normalGenerator } from '../validation/reference/monte-carlo'
import { ANDERSEN_HESTON, INDEX_HESTON, onHeston } from '../validation/reference/stepped-cases'
import { report } from './measure'

const PATHS = 100_000
const STEPS = [32, 64, 128]
const CASES = [
  ['Index, one year, strike 115', INDEX_HESTON, 1, 115],
  ['Andersen, ten years, strike 100', ANDERSEN_HESTON, 10, 100],
]

const normal = normalGenerator(1)
const TABLE = truncatedSquareTable()

/** The exact mean and variance of the next variance, and the mean of its integral. */
function moments({ meanVariance, reversion, volOfVol }, h) {
  const kept = Math.exp(-reversion * h)
  const memory = (1 - kept) / reversion
  return {
    memory,
    mean: (v) => meanVariance + (v - meanVariance) * kept,
    variance: (v) => volOfVol ** 2 * memory * (v * kept + (meanVariance * (1 - kept)) / 2),
    integral: (v) => meanVariance * h + (v - meanVariance) * memory,
  }
}

/** A step gives the next variance, its integral, the integral of its root against dZ, and a surprise of mean zero. */
const SCHEMES = {
  'Euler, full truncation':
    ({ meanVariance, reversion, volOfVol }, h) =>
    (v, z) => {
      const integral = Math.max(v, 0) * h
      const shock = Math.sqrt(integral) * z
      return [v + reversion * (meanVariance * h - integral) + volOfVol * shock, integral, shock, shock]
    },

  'Andersen’s QE'(model, h) {
    const { mean, variance } = moments(model, h)
    return (v, z) => {
      const m = mean(v)
      const psi = variance(v) / (m * m)
      const b2 = psi <= 1.5 ? 2 / psi - 1 + Math.sqrt((2 / psi) * (2 / psi - 1)) : 0
      const next =
        psi <= 1.5
          ? (m * (Math.sqrt(b2) + z) ** 2) / (1 + b2)
          : Math.max(0, ((m * (psi + 1)) / 2) * Math.log(2 / (psi + 1) / roughCdf(-z)))
      const integral = (h * (v + next)) / 2
      const shock = (next - v - model.reversion * (model.meanVariance * h - integral)) / model.volOfVol
      return [next, integral, shock, (next - m) / model.volOfVol]
    }
  },

  // Abi Jaber's iVi: the integral is inverse Gaussian, drawn as Michael, Schucany and Haas do.
  'Integrated variance'(model, h) {
    const { memory, integral: meanIntegral } = moments(model, h)
    const scale = model.volOfVol * memory
    return (v, z) => {
      const m = meanIntegral(v)
      const y = (scale * z) ** 2
      const smaller = m + y / 2 - Math.sqrt(m * y + (y * y) / 4)
      // The sign of z picks the root where it can, which keeps the grids on one path.
      const uniform = (roughCdf(normal()) + (z > 0 ? 1 : 0)) / 2
      const integral = uniform <= m / (m + smaller) ? smaller : (m * m) / smaller
      const shock = (integral - m) / scale
      const next = v + model.reversion * (model.meanVariance * h - integral) + model.volOfVol * shock
      return [Math.max(next, 0), integral, shock, shock]
    }
  },

  'Truncated square'(model, h) {
    const { memory, mean, variance, integral } = moments(model, h)
    const endWeight = memory / (2 - model.reversion * memory)
    return (v, z) => {
      const m = mean(v)
      const t = Math.sqrt(variance(v)) / m
      const position = (SQUARE_TABLE.cellsPerUnit * t) / (1 + t)
      const [at, x] = [8 * Math.floor(position), position % 1]
      const cubic = (first) =>
        TABLE[first] + x * (TABLE[first + 2] + x * (TABLE[first + 4] + x * TABLE[first + 6]))
      const next = m * Math.max(0, 1 + t * (cubic(at) + cubic(at + 1) * z)) ** 2
      const shock = (Math.sqrt(integral(v)) * (next / m - 1)) / t
      return [next, integral(v) + endWeight * (next - m), shock, shock]
    }
  },
}

/** Returns a path's conditional price and its two controls, from its normals. */
function pathPricer(scheme, model, years, strike, steps) {
  const [h, rho] = [years / steps, model.spotVolCorrelation]
  const step = scheme(model, h)
  const ahead = Array.from({ length: steps }, (_, k) => moments(model, years - k * h))
  return (normals) => {
    let [v, log, total, delta, vega] = [model.variance, Math.log(100 / strike), 0, 0, 0]
    for (let k = 0; k < steps; k++) {
      const deviation = Math.sqrt((1 - rho ** 2) * total + ahead[k].integral(Math.max(v, 0)))
      const [d, forward] = [log / deviation + deviation / 2, strike * Math.exp(log)]
      const [next, integral, shock, surprise] = step(v, normals[k])
      delta += forward * roughCdf(d) * surprise
      vega += (forward * normalPdf(d) * ahead[k].memory * surprise) / deviation
      log += rho * shock - (rho ** 2 * integral) / 2
      total += integral
      v = next
    }
    return [black(strike * Math.exp(log), strike, (1 - rho ** 2) * total + 1e-12), delta, vega]
  }
}

const paired = (normals) => normals.flatMap((z, k) => (k % 2 ? [(z + normals[k - 1]) * Math.SQRT1_2] : []))

for (const [label, model, years, strike] of CASES) {
  const exact = (await rowOf({ ...onHeston(model, 0), trade: vanilla(strike, { maturity: years }) })).price
    .value
  console.log(
    `\n${label}: basis points of bias on ${STEPS.join(', ')} steps, and extrapolated from the last two`,
  )
  for (const [name, scheme] of Object.entries(SCHEMES)) {
    const pricers = STEPS.map((steps) => pathPricer(scheme, model, years, strike, steps))
    const samples = Array.from({ length: PATHS }, () => {
      const fine = Array.from({ length: STEPS[2] }, normal)
      const middle = paired(fine)
      return [paired(middle), middle, fine].map((normals, level) => pricers[level](normals))
    })
    const meanOf = (weights) => {
      let path = 0
      const mixed = (levels) =>
        [0, 1, 2].map((i) => weights.reduce((total, w, level) => total + w * levels[level][i], 0))
      return controlledMean(() => mixed(samples[path++ % PATHS]), PATHS)
    }
    const shown = ({ value, error }) =>
      `${(1e4 * (value / exact - 1)).toFixed(0)} ± ${((2e4 * error) / exact).toFixed(0)}`
    const order = name === 'Euler, full truncation' || name === 'Integrated variance' ? 1 : 2
    const weights = [
      ...STEPS.map((_, level) => STEPS.map((_steps, k) => (k === level ? 1 : 0))),
      [0, -1, 2 ** order].map((w) => w / (2 ** order - 1)),
    ]
    const noise = meanOf([0, 1, -1]).error / meanOf([0, 0, 1]).error
    report(
      name,
      `${weights.map((own) => shown(meanOf(own)).padEnd(12)).join('')}noise of the grids’ difference: ${noise.toFixed(2)} of the price’s`,
    )
  }
}
