// A held history carried on by a newer file.
import { formatNumber } from '../../base/format'
import { counted, listed, percent } from '../../base/wording'
import { tradingCalendar, tradingDays, type CalendarTerms } from '../../dates/calendar'
import { detectSpacing } from '../../dates/spacing'
import type { EmbeddedSeries, Series } from '../market-data'
import { compareSeries, indexOfDate, isAdjustedColumn, type Overlap, type SeriesKind } from './overlap'
import { findJump, overlapQuestion, splitOf } from './questions'
import { isAdjustedOnly, mapPrices, splice, withSplitRemoved } from './splice'
import { divided } from './splits'
import {
  joinedProvenance,
  plainUpdate,
  type Answer,
  type Answers,
  type Revision,
  type Update,
  type UpdateQuestion,
} from './update'

type SeriesUpdate = Update<EmbeddedSeries>

/** A smaller change in the scale of adjusted closes is rounding. */
const NOTED_SCALE = 1e-4
/** Fewer rows do not show their spacing. */
const MIN_SPACING_ROWS = 4

export interface HistoryContext extends CalendarTerms {
  kind: SeriesKind
  answers?: Answers
}

function columnWarning(held: Series, newer: Series): string | undefined {
  if (held.closes && !newer.closes)
    return isAdjustedColumn(newer.column)
      ? `The file has only “${newer.column}”, which is taken for the close too.`
      : `The history has adjusted closes, and the file only “${newer.column}”. A dividend among the new rows will show as a fall.`
  if (newer.closes || held.column.toLowerCase() === newer.column.toLowerCase()) return undefined
  return `The history is from the column “${held.column}”, and the file’s values from “${newer.column}”.`
}

function spacingWarning(held: Series, newer: Series): string | undefined {
  if (Math.min(held.dates.length, newer.dates.length) < MIN_SPACING_ROWS) return undefined
  const [old, fresh] = [held, newer].map(({ dates }) => detectSpacing(dates).name)
  return old === fresh ? undefined : `The history’s dates are ${old}, and the file’s are ${fresh}.`
}

/** The trading days after the held history's end on which the extended one has no row. */
function gapWarning(held: Series, { dates }: Series, context: HistoryContext): string | undefined {
  if (context.kind === 'rate' || detectSpacing(held.dates).name !== 'daily') return undefined
  const days = tradingDays(
    held.dates[held.dates.length - 1],
    dates[dates.length - 1],
    tradingCalendar(context),
  )
  const missing = days.filter((date) => indexOfDate(dates, date) < 0)
  if (missing.length === 0) return undefined
  const kind = (context.calendar ?? 'weekdays') === 'weekdays' ? 'weekday' : `${context.calendar} trading day`
  return `It has no row for ${counted(missing.length, kind)}: ${listed(missing)}. Unless its market was shut, that is a gap.`
}

function joinWarning(held: Series): string {
  const dividend =
    held.closes || isAdjustedOnly(held) ? ', and a dividend at the join would show as a fall' : ''
  return `The file shares no date with the history. Nothing confirms that it is the same series${dividend}.`
}

/** Records a question, and gives its answer if that is one of its choices. */
function ask(update: SeriesUpdate, question: UpdateQuestion, answers: Answers = {}): Answer | undefined {
  const answer = question.choices.find(({ value }) => value === answers[question.about])?.value
  update.questions.push({ ...question, answer })
  return answer
}

/** The two series in the same units, as the answer says. */
function reconcile(
  update: SeriesUpdate,
  held: Series,
  newer: Series,
  overlap: Overlap,
  answer?: Answer,
): [Series, Series] {
  if (answer === 'invert') return [held, mapPrices(newer, (price) => price && 1 / price)]
  const split = splitOf(overlap)
  // Adjusted closes carry dividends as well as the split, and `splice` takes those out.
  const ratio =
    split && (isAdjustedOnly(held) || Math.abs(overlap.ratio / split - 1) < 2e-3) ? split : overlap.ratio
  if (answer === 'held-units') return [held, mapPrices(newer, (price) => divided(price, 1 / ratio))]
  if (answer !== 'restate-terms' && answer !== 'restate-history') return [held, newer]
  update.restatements.push({ ratio, ...(answer === 'restate-terms' && { termsRatio: split }) })
  return [mapPrices(held, (price) => divided(price, ratio)), newer]
}

function withoutJump(update: SeriesUpdate, series: Series, held: Series, answers?: Answers): Series {
  const jump = findJump(series, held.dates[held.dates.length - 1])
  const answer = jump && ask(update, jump.question, answers)
  if (!jump || !answer || answer === 'real-move') return series
  const { date, ratio } = jump
  update.restatements.push({ ratio, before: date, ...(answer === 'restate-terms' && { termsRatio: ratio }) })
  return withSplitRemoved(series, date, ratio)
}

/** The revised rows, less those of adjusted closes that the vendor has only rescaled. */
function revisions({ revised }: Overlap, held: Series, scale: number): Revision[] {
  if (!isAdjustedOnly(held)) return revised
  return revised.filter((row) => Math.abs((row.held * scale) / row.newer - 1) > NOTED_SCALE)
}

/** The history with the file's new and revised rows. While the shared dates leave a question open, it stays as it is. */
export function extendHistory(
  held: EmbeddedSeries,
  newer: EmbeddedSeries,
  context: HistoryContext,
): SeriesUpdate {
  const { kind, answers } = context
  const update = plainUpdate(held)
  const overlap = compareSeries(held, newer, kind)
  const isDividend = overlap.relation === 'restated' && isAdjustedOnly(held) && !splitOf(overlap)
  const question = isDividend ? undefined : overlapQuestion(overlap, held, newer)
  const answer = question && ask(update, question, answers)
  if (question && !answer) return update

  const isNew = (date: string): boolean => indexOfDate(held.dates, date) < 0
  if (answer === 'replace') {
    const lost = held.dates.filter((date) => indexOfDate(newer.dates, date) < 0).length
    const warnings = lost > 0 ? [`The history loses ${counted(lost, 'date')} that the file lacks.`] : []
    return { ...update, data: newer, added: newer.dates.filter(isNew), revised: overlap.revised, warnings }
  }

  const [old, fresh] = reconcile(update, held, newer, overlap, answer)
  const { series: spliced, kept, scale } = splice(old, fresh, answer === 'append')
  const series = kind === 'asset' ? withoutJump(update, spliced, held, answers) : spliced
  const { source, notes, warnings } = newer
  const provenance = kept > 0 ? joinedProvenance(held, newer) : { source, notes, warnings }
  if (Math.abs(scale - 1) > NOTED_SCALE && overlap.rows.length > 0) {
    const rescaled = `The vendor has rescaled its adjusted closes by ${formatNumber(scale)}, as after a dividend or a split. The older ones follow, so no return changes.`
    if (held.closes) update.notes.push(rescaled)
    else
      update.warnings.push(`${rescaled} Past fixings are read from them, and move by ${percent(scale - 1)}.`)
  }
  const doubts = [
    columnWarning(held, newer),
    spacingWarning(held, newer),
    gapWarning(held, series, context),
    overlap.rows.length === 0 ? joinWarning(held) : undefined,
  ]
  return {
    ...update,
    data: { ...series, ...provenance },
    added: series.dates.filter(isNew),
    revised:
      answer === 'append'
        ? []
        : revisions(answer === 'invert' ? compareSeries(old, fresh, kind) : overlap, held, scale),
    warnings: [...update.warnings, ...doubts.filter((text) => text !== undefined)],
  }
}
