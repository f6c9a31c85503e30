import { InputError } from '../base/errors'
import type { PricingContext } from '../monte-carlo/context'
import type { Progress } from '../schema/results/row'
import type { Section } from '../schema/results/section'
import { checkStudy } from '../schema/studies/check'
import type { Study, StudyOf, StudyType } from '../schema/studies/registry'
import type { Findings, Job, StudyInputs } from './context'
import { grid } from './grid'
import { pathFan } from './path-fan'
import { payoffDistribution } from './payoff-distribution'
import { greeks, heatMap, ladder } from './risk'
import { rmse } from './rmse'
import { convergence, varianceAndTime } from './sample-size'
import { samplerPoints } from './sampler-points'
import { sweep } from './sweep'

type Runner<S extends Study> = (study: S, job: Job) => Promise<Findings>

const RUNNERS: { [T in StudyType]: Runner<StudyOf<T>> } = {
  convergence,
  efficiency: varianceAndTime,
  rmse,
  sweep,
  grid,
  'path-fan': pathFan,
  'payoff-distribution': payoffDistribution,
  'sampler-points': samplerPoints,
  greeks,
  'spot-ladder': ladder,
  'vol-ladder': ladder,
  'correlation-ladder': ladder,
  'heat-map': heatMap,
}

/** Answers one study of the analysis. Throws `InputError` if it cannot be asked, and `Cancelled` on Cancel. */
export async function runStudy(
  study: Study,
  inputs: StudyInputs,
  context: PricingContext,
  onProgress?: (progress: Progress) => void,
): Promise<Section> {
  const problems = checkStudy(study, inputs.analysis)
  if (problems.length > 0) throw new InputError(problems)
  // A run that is repeated for its time starts its own count again, and the bar should not go back.
  let furthest = 0
  const report: Job['report'] = ({ label, fraction }) => {
    furthest = Math.max(furthest, fraction)
    onProgress?.({ label: `${study.name}: ${label}`, fraction: furthest })
  }
  const run = RUNNERS[study.type] as Runner<Study>
  return { title: study.name, ...(await run(study, { ...inputs, context, report })) }
}
