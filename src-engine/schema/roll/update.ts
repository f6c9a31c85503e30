// What a newer file does to data that the market holds, for the analyst to look over.
import type { Remarks } from '../../base/warnings'
import type { IsoDate } from '../../dates/date'
import type { Source } from '../market-data'

export type Answer =
  'take' | 'append' | 'replace' | 'invert' | 'restate-terms' | 'restate-history' | 'held-units' | 'real-move'

/** What the data cannot settle: how the shared dates are to be read, and whether a jump among the new rows is a split. */
export type Answers = Partial<Record<'overlap' | 'jump', Answer>>

export interface UpdateQuestion {
  about: keyof Answers
  text: string
  choices: { value: Answer; label: string }[]
  answer?: Answer
}

export interface Revision {
  date: IsoDate
  /** A curve's tenor. */
  label?: string
  held: number
  newer: number
}

/** Old prices over new ones. `before` is the day of the split, where only earlier prices are in the old units. */
export interface Restatement {
  ratio: number
  before?: IsoDate
  /** The same for the terms of trades, if they are to follow. */
  termsRatio?: number
}

export interface Update<Data> extends Remarks<string> {
  data: Data
  /** The dates of the new rows. */
  added: IsoDate[]
  revised: Revision[]
  /** Nothing may be applied while one of these lacks its answer. */
  questions: UpdateQuestion[]
  restatements: Restatement[]
}

export const plainUpdate = <Data>(data: Data): Update<Data> => ({
  data,
  added: [],
  revised: [],
  questions: [],
  restatements: [],
  notes: [],
  warnings: [],
})

interface Provenance extends Partial<Remarks<string>> {
  source: Source
}

const JOINED = 'Some rows are kept from earlier files, the last of which was'
const EARLIER = 'In an earlier file: '
const MAX_EARLIER_WARNINGS = 20

/** Data made of two files names the newer as its source, and keeps what the reader warned of in the older. */
export function joinedProvenance(held: Provenance, newer: Provenance): Required<Provenance> {
  const { source, notes = [], warnings = [] } = newer
  const earlier = (held.warnings ?? [])
    .map((text) => text.replace(EARLIER, ''))
    .filter((text) => !warnings.includes(text))
  return {
    source,
    notes: [...notes, `${JOINED} ${held.source.name} (SHA-256 ${held.source.sha256}).`],
    warnings: [...warnings, ...earlier.slice(0, MAX_EARLIER_WARNINGS).map((text) => EARLIER + text)],
  }
}
