import { formatNumber } from '../base/format'
import { warning, type Remarks } from '../base/warnings'
import { percent } from '../base/wording'
import { describeFeller, type FactorProperties } from '../schema/results/fit'
import { SUSPECT_VOL } from './resolve-parameters'

/** Says what is doubtful about a factor's final parameters. */
export function remarkOnProperties(
  name: string,
  properties: FactorProperties,
  { notes, warnings }: Remarks,
): void {
  const { startingVol, persistence, feller } = properties
  if (startingVol > SUSPECT_VOL) {
    warnings.push(
      warning(
        'suspect-volatility',
        `${name} starts from a volatility of ${percent(startingVol)} a year. Check the units and the data.`,
      ),
    )
  }
  if (persistence && persistence.pricing >= 1) {
    const cause =
      persistence.physical < 1
        ? `: the risk premium raises its persistence from ${formatNumber(persistence.physical)} to`
        : ', with a persistence of'
    warnings.push(
      warning(
        'explosive-variance',
        `${name} is explosive under the pricing measure${cause} ${formatNumber(persistence.pricing)}. Its variance has no long-run level, so prices at long maturities are unreliable.`,
      ),
    )
  }
  if (feller && feller.drift < feller.diffusion) {
    notes.push(
      `Feller's condition for ${name} ${describeFeller(feller)}. Its variance can reach zero, which the simulation allows for, at some cost in time-step bias.`,
    )
  }
}
