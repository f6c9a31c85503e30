// Duan and Wei's dynamics under the domestic measure, as in Teng and Zhao's algorithm, for any number of factors.
import { kernels } from '../kernels/instance'
import { fill, product } from '../kernels/vectors'
import type { Block, Workspace } from '../kernels/workspace'
import { cholesky } from '../numerics/matrix'
import { byStep } from '../sampling/construction'
import { runSteps, type SteppedFactor, type SteppedPaths } from './paths'
import { carryOf, quantoCorrelation, type GarchSetting } from './setting'

export interface GarchPaths extends SteppedPaths {
  /** The day's correlated standard normal shocks. */
  shocks: Block
}

/** Foreign assets come first, so that each sees its currency's volatility before that moves on. */
function steppingOrder({ factors }: GarchSetting): number[] {
  const indices = factors.map((_, i) => i)
  const isForeign = (i: number): boolean => factors[i].currency !== undefined
  return [...indices.filter(isForeign), ...indices.filter((i) => !isForeign(i))]
}

function bindFactor(
  workspace: Workspace,
  setting: GarchSetting,
  paths: Omit<GarchPaths, 'simulate'>,
  i: number,
): SteppedFactor {
  const { width } = workspace
  const vols = paths.vols.row(i)
  const vol = vols.address
  const logPrice = paths.logPrices.row(i).address
  const shock = paths.shocks.row(i).address
  const fxVol = paths.vols.row(setting.factors[i].currency ?? i).address
  const quanto = quantoCorrelation(setting, i)
  const carry = carryOf(setting, i) * setting.grid.step
  if (setting.type === 'ngarch') {
    const { omega, alpha, beta, leverage, riskPremium, variance } = setting.parameters[i]
    const centre = leverage + riskPremium
    return {
      reset: () => fill(vols, Math.sqrt(variance)),
      advance: () =>
        kernels.ngarchStep(logPrice, vol, shock, fxVol, quanto, carry, omega, alpha, beta, centre, width),
    }
  }
  const { omega, beta, sign, size, riskPremium, variance } = setting.parameters[i]
  const logVariances = workspace.row()
  const logVariance = logVariances.address
  return {
    reset() {
      fill(vols, Math.sqrt(variance))
      fill(logVariances, Math.log(variance))
    },
    advance: () =>
      kernels.egarchStep(
        logPrice,
        vol,
        logVariance,
        shock,
        fxVol,
        quanto,
        carry,
        omega,
        beta,
        sign,
        size,
        riskPremium,
        width,
      ),
  }
}

/** Takes one increment a day for each factor. Volatilities are daily. */
export function createGarchPaths(workspace: Workspace, setting: GarchSetting, increments: Block): GarchPaths {
  const count = setting.factors.length
  const state = {
    logs: workspace.block(setting.times.length * setting.observed),
    logPrices: workspace.block(count),
    vols: workspace.block(count),
    shocks: workspace.block(count),
  }
  const root = workspace.matrixOf(cholesky(setting.correlation))
  const days = byStep(increments, count)
  const factors = steppingOrder(setting).map((i) => bindFactor(workspace, setting, state, i))
  return {
    ...state,
    simulate(beforeStep) {
      for (const factor of factors) factor.reset()
      runSteps(setting, state.logPrices, state.logs, (day) => {
        product(state.shocks.values, root, days.row(day), 'lower')
        beforeStep?.(day)
        for (const factor of factors) factor.advance(day)
      })
    },
  }
}

/** Tomorrow's expected variance is about `intercept + persistence * h`. The shock z adds h (even(z) + odd z) to it. */
export interface VarianceRecursion {
  intercept: number
  persistence: number
  /** The weight of z^2 - 1 under NGARCH, and of |z| less its mean under EGARCH. */
  even: number
  odd: number
}

/** Under the pricing measure, leaving out the small quanto term. Exact for NGARCH; EGARCH is linearised. */
export function varianceRecursion(setting: GarchSetting, i: number): VarianceRecursion {
  if (setting.type === 'ngarch') {
    const { omega, alpha, beta, leverage, riskPremium } = setting.parameters[i]
    const centre = leverage + riskPremium
    return {
      intercept: omega,
      persistence: alpha * (1 + centre ** 2) + beta,
      even: alpha,
      odd: -2 * alpha * centre,
    }
  }
  const { omega, beta, sign, size, riskPremium, variance } = setting.parameters[i]
  if (Math.abs(beta) >= 1)
    return {
      intercept: 0,
      persistence: Math.exp(omega + (beta - 1) * Math.log(variance)),
      even: size,
      odd: sign,
    }
  const logVariance = (sign ** 2 + size ** 2 * (1 - 2 / Math.PI)) / (1 - beta ** 2)
  const longRun = Math.min(1, Math.exp((omega - sign * riskPremium) / (1 - beta) + logVariance / 2))
  const persistence = Math.max(beta, 0)
  return { intercept: (1 - persistence) * longRun, persistence, even: size, odd: sign }
}
