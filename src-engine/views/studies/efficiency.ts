import { efficiency, sampleVariance } from '../../schema/results/comparison'
import type { EfficiencyResult, EfficiencyStudy } from '../../schema/studies/efficiency'
import type { SectionContent } from '../section'
import { tableOf } from '../tables'
import { logLogChart, sampleSizeNotes, SIZE_COLUMNS } from './sample-size'

export function efficiencyView(result: EfficiencyResult, study: EfficiencyStudy): SectionContent {
  const { byMethod } = result
  return {
    notes: [
      `${study.trade} under ${study.model}.`,
      ...sampleSizeNotes(result),
      'The variance is that of one independent sample. It settles as a run grows, except for a point set, whose sample is a whole copy that lengthens. Times are on one thread, set-up included, and a short run counts its best of several.',
    ],
    charts: [
      logLogChart('Variance against sample size', 'Variance a sample', byMethod, sampleVariance),
      logLogChart('Time against sample size', 'Seconds', byMethod, (row) => row.priceSeconds),
    ],
    tables: [
      tableOf('Variance and time against sample size', byMethod.flat(), [
        ...SIZE_COLUMNS,
        ['Variance a sample', 'scientific', sampleVariance],
        ['Time', 'seconds', (row) => row.priceSeconds],
        ['Efficiency', 'scientific', efficiency],
      ]),
    ],
  }
}
