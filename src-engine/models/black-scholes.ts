import type { Block, Workspace } from '../kernels/workspace'
import type { Timeline } from '../sampling/construction'
import type { ParametersOf } from '../schema/models/registry'
import { Dynamics, type ModelModule } from './dynamics'
import { createGaussianPaths, GaussianLaw } from './gaussian-law'
import { scheduleAfter, type PricingInputs } from './inputs'
import type { Paths } from './paths'

type Type = 'black-scholes'

/** dS / S = (r - q) dt + sigma dW for each factor. A foreign asset's drift loses rho sigma sigma_E, the quanto adjustment. */
export class BlackScholes extends Dynamics<Type> {
  private cachedLaw?: GaussianLaw

  get law(): GaussianLaw {
    return (this.cachedLaw ??= new GaussianLaw(
      this,
      this.parameters.map(({ vol }) => vol),
    ))
  }

  timeline(): Timeline {
    return this.law.timeline
  }

  createPaths(workspace: Workspace, increments: Block): Paths {
    return createGaussianPaths(workspace, this.law, increments)
  }

  observedTimes(): number[] {
    return this.inputs.contract.times
  }

  totalVariance(factor: number): number {
    return this.parameters[factor].vol ** 2 * (this.inputs.contract.times.at(-1) ?? 0)
  }

  logForwards(): number[] {
    return this.law.logForwards
  }

  forwardsAreExact(): boolean {
    return true
  }

  volLevel(factor: number): number {
    return this.parameters[factor].vol
  }

  protected volBumped(factor: number, change: number): ParametersOf<Type> {
    return { vol: this.volLevel(factor) + change }
  }

  afterTime(years: number): PricingInputs<Type> | undefined {
    const contract = scheduleAfter(this.inputs.contract, years)
    return contract && { ...this.inputs, contract }
  }
}

export const blackScholesModule: ModelModule<Type> = {
  dynamics: (inputs) => new BlackScholes(inputs),
  properties: ({ vol }) => ({ startingVol: vol }),
}
