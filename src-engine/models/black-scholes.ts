import type { Block, Workspace } from '../kernels/workspace'
import { curveAt } from '../market/curve'
import {
  addToVol,
  lowestVol,
  scaledVol,
  startingVol,
  totalVarianceCurve,
  volAfter,
  volPillars,
} from '../market/term-vol'
import type { Timeline } from '../sampling/construction'
import type { ParametersOf } from '../schema/models/registry'
import type { InYears, VolPillar } from '../schema/pillars'
import { createRecordedPaths, recordedTimes, type RecordedTimes } from './black-scholes-record'
import { Dynamics, type ModelModule } from './dynamics'
import { createGaussianPaths, GaussianLaw } from './gaussian-law'
import { inputsAfter, withModel, type PricingInputs } from './inputs'
import type { Paths } from './paths'

type Type = 'black-scholes'

/** S = F X with dX / X = sigma(t) dW for each factor. A foreign asset's X has the drift -rho sigma sigma_E, the quanto adjustment. */
export class BlackScholes extends Dynamics<Type> {
  private cachedLaw?: GaussianLaw

  get law(): GaussianLaw {
    return (this.cachedLaw ??= new GaussianLaw(
      this,
      this.parameters.map(({ vol }) => vol),
    ))
  }

  /** The law at the dates and between them, where a barrier is watched continuously. */
  private recorded(): { law: GaussianLaw; times: RecordedTimes } | undefined {
    const { contract } = this.inputs
    if (!contract.isContinuous) return undefined
    const times = recordedTimes(contract.times)
    return {
      times,
      law: new BlackScholes({ ...this.inputs, contract: { ...contract, times: times.times } }).law,
    }
  }

  timeline(): Timeline {
    return (this.recorded() ?? this).law.timeline
  }

  createPaths(workspace: Workspace, increments: Block): Paths {
    const recorded = this.recorded()
    return recorded
      ? createRecordedPaths(workspace, recorded.law, recorded.times, increments)
      : createGaussianPaths(workspace, this.law, increments)
  }

  observedTimes(): number[] {
    return this.inputs.contract.times
  }

  totalVariance(factor: number): number {
    const [{ vol }, years] = [this.parameters[factor], this.inputs.contract.times.at(-1) ?? 0]
    return typeof vol === 'number' ? vol ** 2 * years : curveAt(totalVarianceCurve(vol), years)
  }

  logForwards(): number[] {
    return this.law.logForwards
  }

  forwardsAreExact(): boolean {
    return true
  }

  override volPillars(factor: number): InYears<VolPillar>[] | undefined {
    return volPillars(this.parameters[factor].vol)
  }

  volLevel(factor: number): number {
    return lowestVol(this.parameters[factor].vol)
  }

  protected override volScaled(factor: number, multiple: number): ParametersOf<Type> {
    return { vol: scaledVol(this.parameters[factor].vol, multiple) }
  }

  protected volBumped(factor: number, change: number, pillar?: number): ParametersOf<Type> | undefined {
    const vol = addToVol(this.parameters[factor].vol, change, pillar)
    return vol === undefined ? undefined : { vol }
  }

  afterTime(years: number): PricingInputs<Type> | undefined {
    const later = inputsAfter(this.inputs, years)
    return (
      later &&
      withModel(later, { parameters: this.parameters.map(({ vol }) => ({ vol: volAfter(vol, years) })) })
    )
  }
}

export const blackScholesModule: ModelModule<Type> = {
  dynamics: (inputs) => new BlackScholes(inputs),
  properties: ({ vol }) => ({ startingVol: startingVol(vol) }),
}
