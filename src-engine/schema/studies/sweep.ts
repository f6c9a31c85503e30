import { z } from 'zod'
import type { ReportIssue } from '../../base/errors'
import type { Estimate } from '../../base/estimate'
import { amount } from '../fields'
import { fixedTermReason } from '../sweep-choices'
import { sweptParameter } from '../swept-parameters'
import type { Candidate } from './candidates'
import type { StudyDefinition, StudyResultBase, StudyScope } from './definition'
import {
  factorNameList,
  firstTradeAndModel,
  methodNameList,
  oneTradeFields,
  studyPathCount,
  valueList,
} from './fields'
import { suggestedSweep, sweepChoices } from './sweep-suggestions'

export const sweepSchema = z.strictObject({
  ...oneTradeFields,
  type: z.literal('sweep'),
  methods: methodNameList,
  parameter: sweptParameter,
  /** Whose parameter moves. Absent: that of every factor of the trade that has one. */
  factors: factorNameList,
  values: valueList(amount),
  paths: studyPathCount.default(65_536),
})
export type SweepStudy = z.infer<typeof sweepSchema>

function checkSweep(study: SweepStudy, scope: StudyScope, reportIssue: ReportIssue): void {
  const choices = sweepChoices(scope, study)
  // The trade or the model is missing, which `checkStudy` reports.
  if (choices.length === 0) return
  const choice = choices.find(({ parameter }) => parameter === study.parameter)
  if (!choice) {
    const trade = scope.trades.find(({ name }) => name === study.trade)
    const reason = trade && fixedTermReason(trade, study.parameter)
    if (reason) return reportIssue(['parameter'], `is ${study.parameter}, but ${reason}`)
    const names = choices.map(({ parameter }) => parameter).join(', ')
    return reportIssue(['parameter'], `is ${study.parameter}, and this trade and model have ${names}`)
  }
  if (!study.factors) return
  if (!choice.factors)
    return reportIssue(['factors'], `is given, but ${study.parameter} belongs to no factor`)
  const unknown = study.factors.find((factor) => !choice.factors?.includes(factor))
  if (unknown) {
    reportIssue(
      ['factors'],
      `names "${unknown}", and ${study.parameter} can move for ${choice.factors.join(', ')}`,
    )
  }
  if (study.parameter === 'correlation' && study.factors.length < 2) {
    reportIssue(['factors'], 'names one factor, and a correlation takes two')
  }
}

export const SWEEP: StudyDefinition<SweepStudy> = {
  title: 'Parameter sweep',
  description: "Price, and each method's gain on plain Monte Carlo, as one parameter moves.",
  group: 'methods',
  initialFields(context) {
    const subject = firstTradeAndModel(context)
    return { ...subject, ...suggestedSweep(context, context.lastRun, subject) }
  },
  check: checkSweep,
}

/** One method's figures at each value. Null where it has none. */
export interface SweepCurve {
  method: string
  /** Whether its error is compared with the baseline's: false for plain Monte Carlo itself and for a formula. */
  isCompared: boolean
  prices: (Estimate | null)[]
  /** Plain Monte Carlo's standard error over this method's, on as many paths. */
  errorRatios: (number | null)[]
}

export interface SweepResult extends StudyResultBase {
  candidates: Candidate[]
  /** The factors whose parameter moved. Empty when it belongs to none. */
  factors: string[]
  /** In ascending order. */
  values: number[]
  curves: SweepCurve[]
  /** The product's own account of the terms that moved with its maturity. */
  maturityNotes: string[]
}
