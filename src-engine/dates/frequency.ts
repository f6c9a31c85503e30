import { daysBetween } from './date'
import { observedRate, detectSpacing, type Spacing } from './spacing'

/** How often a sample is observed, and so how its variance is annualised. */
export type Frequency = Pick<Spacing, 'name' | 'perYear'>

/** SPARSE_RUN consecutive gaps of SPARSE_STEP days or more cannot be holidays, so such data is not daily. */
const SPARSE_RUN = 5
const SPARSE_STEP = 5

function hasSparseStretch(dates: string[]): boolean {
  let run = 0
  for (let i = 1; i < dates.length && run < SPARSE_RUN; i++) {
    run = daysBetween(dates[i - 1], dates[i]) >= SPARSE_STEP ? run + 1 : 0
  }
  return run === SPARSE_RUN
}

/**
 * The sampling frequency of two or more ascending dates, if it holds throughout. Monthly data that runs into daily
 * data, or that lacks many months, is irregular, and is annualised by its observed returns per year.
 */
export function detectFrequency(dates: string[]): Frequency {
  const { name, perYear } = detectSpacing(dates)
  const observed = observedRate(dates)
  const holds = name === 'daily' ? !hasSparseStretch(dates) : Math.abs(observed / perYear - 1) < 0.1
  return holds ? { name, perYear } : { name: 'irregular', perYear: observed }
}
