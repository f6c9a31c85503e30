import { kernels } from '../../kernels/instance'
import { fill } from '../../kernels/vectors'
import type { Workspace } from '../../kernels/workspace'
import type { ParametersOf } from '../../schema/models/registry'
import type { SteppedFactor } from '../paths'
import { GarchDynamics, type GarchRows, type VarianceRecursion } from './dynamics'
import { garchModule } from './module'

type Type = 'egarch'

/** Nelson's EGARCH: ln h <- omega + beta ln h + sign u + size (|u| - sqrt(2 / pi)). */
class Egarch extends GarchDynamics<Type> {
  readonly evenIsAbsolute = true

  /** Linearised about the long-run variance. */
  varianceRecursion(factor: number): VarianceRecursion {
    const { omega, beta, sign, size, riskPremium, variance } = this.parameters[factor]
    const shock = { even: size, odd: sign }
    if (Math.abs(beta) >= 1)
      return { intercept: 0, persistence: Math.exp(omega + (beta - 1) * Math.log(variance)), ...shock }
    const logVariance = (sign ** 2 + size ** 2 * (1 - 2 / Math.PI)) / (1 - beta ** 2)
    const longRun = Math.min(1, Math.exp((omega - sign * riskPremium) / (1 - beta) + logVariance / 2))
    const persistence = Math.max(beta, 0)
    return { intercept: (1 - persistence) * longRun, persistence, ...shock }
  }

  nextVariance(factor: number, variance: number, shock: number): number {
    const { omega, beta, sign, size, riskPremium } = this.parameters[factor]
    const news = shock - riskPremium
    return Math.exp(
      omega + beta * Math.log(variance) + sign * news + size * (Math.abs(news) - Math.sqrt(2 / Math.PI)),
    )
  }

  protected persistence(factor: number): number {
    return Math.abs(this.parameters[factor].beta)
  }

  protected varianceScaled(factor: number, scale: number): Partial<ParametersOf<Type>> {
    const { omega, beta, variance } = this.parameters[factor]
    return { omega: omega + (1 - beta) * Math.log(scale), variance: variance * scale }
  }

  protected bindFactor(workspace: Workspace, rows: GarchRows, factor: number): SteppedFactor {
    const { vols, logPrice, shock, fxVol, quanto, carries } = rows
    const { omega, beta, sign, size, riskPremium, variance } = this.parameters[factor]
    const { width } = workspace
    const logVariances = workspace.row()
    const [vol, logVariance] = [vols.address, logVariances.address]
    return {
      reset() {
        fill(vols, Math.sqrt(variance))
        fill(logVariances, Math.log(variance))
      },
      advance: (day) =>
        kernels.egarchStep(
          logPrice,
          vol,
          logVariance,
          shock,
          fxVol,
          quanto,
          carries[day],
          omega,
          beta,
          sign,
          size,
          riskPremium,
          width,
        ),
    }
  }
}

export const egarchModule = garchModule('egarch', (inputs) => new Egarch(inputs))
