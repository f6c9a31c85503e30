import { isDatedOnTheFirst } from '../../dates/months'
import { detectSpacing } from '../../dates/spacing'
import type { ReadSeries } from '../../protocol/reading'
import type { Label } from './labels'

/** Monthly bars are dated by their first day, so each close is about a month later than its date. */
export function monthLabelWarnings({ name, column, dates }: ReadSeries, labels: Label[]): string[] {
  const opens = labels.filter(({ role }) => role === 'open')
  if (opens.length === 0 || opens.some(({ header }) => header === column)) return []
  if (!isDatedOnTheFirst(dates) || detectSpacing(dates).name !== 'monthly') return []
  return [
    `${name} is monthly and dated on the 1st, but has opens and closes, so each row holds the month's close. A spot taken from it is later than its date.`,
  ]
}
