import { kernels } from '../../kernels/instance'
import { fill } from '../../kernels/vectors'
import type { Workspace } from '../../kernels/workspace'
import type { ParametersOf } from '../../schema/models/registry'
import type { SteppedFactor } from '../paths'
import { GarchDynamics, type GarchRows, type VarianceRecursion } from './dynamics'
import { garchModule } from './module'

type Type = 'ngarch'

/** Engle and Ng's NGARCH: h <- omega + alpha h (u - leverage)^2 + beta h. */
class Ngarch extends GarchDynamics<Type> {
  readonly evenIsAbsolute = false

  varianceRecursion(factor: number): VarianceRecursion {
    const { omega, alpha, beta, leverage, riskPremium } = this.parameters[factor]
    const centre = leverage + riskPremium
    return {
      intercept: omega,
      persistence: alpha * (1 + centre ** 2) + beta,
      even: alpha,
      odd: -2 * alpha * centre,
    }
  }

  nextVariance(factor: number, variance: number, shock: number): number {
    const { omega, alpha, beta, leverage, riskPremium } = this.parameters[factor]
    const news = shock - leverage - riskPremium
    return omega + variance * (beta + alpha * news * news)
  }

  protected persistence(factor: number): number {
    return this.varianceRecursion(factor).persistence
  }

  protected varianceScaled(factor: number, scale: number): Partial<ParametersOf<Type>> {
    const { omega, variance } = this.parameters[factor]
    return { omega: omega * scale, variance: variance * scale }
  }

  protected bindFactor({ width }: Workspace, rows: GarchRows, factor: number): SteppedFactor {
    const { vols, logPrice, shock, fxVol, quanto, carries } = rows
    const { omega, alpha, beta, leverage, riskPremium, variance } = this.parameters[factor]
    const centre = leverage + riskPremium
    const vol = vols.address
    return {
      reset: () => fill(vols, Math.sqrt(variance)),
      advance: (day) =>
        kernels.ngarchStep(
          logPrice,
          vol,
          shock,
          fxVol,
          quanto,
          carries[day],
          omega,
          alpha,
          beta,
          centre,
          width,
        ),
    }
  }
}

export const ngarchModule = garchModule('ngarch', (inputs) => new Ngarch(inputs))
