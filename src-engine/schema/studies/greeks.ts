import { z } from 'zod'
import type { BookGreeks } from '../results/book-greeks'
import type { BookStudyResult } from './book'
import type { StudyDefinition } from './definition'
import { bookFields, initialBookFields } from './fields'

export const greeksStudySchema = z.strictObject({ ...bookFields, type: z.literal('greeks') })
export type GreeksStudy = z.infer<typeof greeksStudySchema>

export const GREEKS: StudyDefinition<GreeksStudy> = {
  title: 'Greeks',
  description: 'Delta, gamma and vega by factor, with rho, theta and correlation, by trade and for the book.',
  group: 'risk',
  initialFields: initialBookFields,
}

export interface GreeksResult extends BookStudyResult {
  greeks: BookGreeks
  /** The valuation date, by which dated pillars are named. */
  date?: string
}
