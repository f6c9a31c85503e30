import type { GarchType } from '../../models/garch/long-run'
import type { Coordinate } from '../../numerics/minimise'

/** An optimiser coordinate. `scale` is for one return; for n returns it is divided by sqrt(n). */
export interface SearchCoordinate extends Coordinate {
  /** What it means for the fit to end on each bound, and the parameters that then have no standard error. */
  atLower: Boundary
  atUpper: Boundary
}

export interface Boundary {
  meaning: string
  parameters: string[]
}

/**
 * The reparameterisation of one factor's model for the optimiser. It turns stationarity into box constraints, and
 * measures variances relative to the sample variance, so that the search is scale-invariant.
 */
export interface SearchSpace {
  coordinates: SearchCoordinate[]
  /** Starting points. The last has a constant variance, so that its likelihood is finite for any returns. */
  starts: number[][]
  parametersAt(point: number[], sampleVariance: number): Record<string, number>
}

const MAX_PERSISTENCE = 0.9999
const MIN_LOG_DECAY = Math.log(1 - MAX_PERSISTENCE)

const integrated = (parameters: string[]): Boundary => ({
  meaning: `its persistence is held at the limit of ${MAX_PERSISTENCE}, so shocks never fade and the long-run volatility means little. A change of regime or a bad tick in the window does this`,
  parameters,
})

function withinLimits(parameter: string, limit: number, scale: number): SearchCoordinate {
  const boundary = {
    meaning: `${parameter} ran to the limit of the search, so the data does not settle it`,
    parameters: [parameter],
  }
  return { lower: -limit, upper: limit, scale, atLower: boundary, atUpper: boundary }
}

const noClustering = (parameter: string, parameters: string[]): Boundary => ({
  meaning: `${parameter} is 0, so the data shows no sign that large moves raise the variance. A constant volatility may serve as well`,
  parameters,
})

/** The coordinates are ln(omega / variance), ln(1 - persistence), the shocks' share of the persistence, and the last two parameters. */
const ngarch: SearchSpace = {
  coordinates: [
    {
      ...withinLimits('omega', 16, 3),
      atLower: {
        meaning:
          'omega is next to 0, so the variance dies away in the long run. Volatility that falls all through the window does this',
        parameters: ['omega'],
      },
    },
    {
      lower: MIN_LOG_DECAY,
      upper: 0,
      scale: 3,
      atLower: integrated(['beta']),
      atUpper: noClustering('the persistence', ['alpha', 'beta', 'leverage']),
    },
    {
      lower: 0,
      upper: 1,
      scale: 0.5,
      atLower: noClustering('alpha', ['alpha', 'beta', 'leverage']),
      atUpper: { meaning: "beta is 0, so only the last day's shock sets the variance", parameters: ['beta'] },
    },
    withinLimits('leverage', 20, 4),
    withinLimits('riskPremium', 2, 1),
  ],
  starts: [
    [0.97, 0.08, 0],
    [0.97, 0.25, 1],
    [0.995, 0.04, 0.3],
    [0.95, 0.15, -1],
    [0.9, 0.6, 2.5],
    [0.8, 0.2, 0],
    [0.4, 0.6, 0],
    [0.5, 0, 0],
  ].map(([persistence, share, leverage]) => [
    Math.log(1 - persistence),
    Math.log(1 - persistence),
    share,
    leverage,
    0,
  ]),
  parametersAt([logOmega, logDecay, share, leverage, riskPremium], sampleVariance) {
    const persistence = 1 - Math.exp(logDecay)
    return {
      omega: sampleVariance * Math.exp(logOmega),
      alpha: (share * persistence) / (1 + leverage ** 2),
      beta: (1 - share) * persistence,
      leverage,
      riskPremium,
    }
  },
}

/** The coordinates are omega less (1 - beta) ln(variance), ln(1 - beta), and the last three parameters. */
const egarch: SearchSpace = {
  coordinates: [
    withinLimits('omega', 10, 0.1),
    {
      lower: MIN_LOG_DECAY,
      upper: Math.log(1 + MAX_PERSISTENCE),
      scale: 6,
      atLower: integrated(['beta']),
      atUpper: integrated(['beta']),
    },
    withinLimits('sign', 5, 0.5),
    // Below zero the filter is not invertible: it amplifies its own errors, and the likelihood has many spurious
    // local optima.
    { ...withinLimits('size', 5, 0.7), lower: 0, atLower: noClustering('size', ['size']) },
    withinLimits('riskPremium', 2, 1),
  ],
  starts: [
    [0.97, 0, 0.15],
    [0.95, -0.12, 0.15],
    [0.995, -0.02, 0.06],
    [0.95, 0.08, 0.15],
    [0.8, 0, 0.3],
    [0.3, 0, 0.2],
    [0.5, 0, 0],
  ].map(([beta, sign, size]) => [0, Math.log(1 - beta), sign, size, 0]),
  parametersAt([level, logDecay, sign, size, riskPremium], sampleVariance) {
    const decay = Math.exp(logDecay)
    return { omega: level + decay * Math.log(sampleVariance), beta: 1 - decay, sign, size, riskPremium }
  },
}

export const SEARCH_SPACES: Record<GarchType, SearchSpace> = { ngarch, egarch }

const DIFFERENCE_STEP = 1e-6

/** The Jacobian of the parameters in the coordinates, one entry per coordinate, by central differences. */
export function parameterJacobian(
  space: SearchSpace,
  point: number[],
  sampleVariance: number,
): Record<string, number>[] {
  return point.map((_, i) => {
    const [up, down] = [DIFFERENCE_STEP, -DIFFERENCE_STEP].map((step) =>
      space.parametersAt(
        point.map((x, j) => (j === i ? x + step : x)),
        sampleVariance,
      ),
    )
    for (const name in up) up[name] = (up[name] - down[name]) / (2 * DIFFERENCE_STEP)
    return up
  })
}
