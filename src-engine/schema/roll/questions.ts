// What the analyst is asked where a newer file does not simply carry a history on.
import { formatNumber } from '../../base/format'
import { counted, percent } from '../../base/wording'
import type { IsoDate } from '../../dates/date'
import type { Series } from '../market-data'
import type { Overlap, SharedRow } from './overlap'
import { nearestSplit, splitName } from './splits'
import type { UpdateQuestion } from './update'

/** In logs: how far from a split a common ratio may be, since adjusted closes take dividends too. */
const RATIO_TOLERANCE = 0.04
/** The same for one day's fall, which holds that day's move. */
const JUMP_TOLERANCE = 0.15
const MIN_JUMP = 0.3

export const splitOf = ({ ratio }: Overlap): number | undefined => nearestSplit(ratio, RATIO_TOLERANCE)

const example = ({ date, held, newer }: SharedRow): string =>
  `${formatNumber(newer)} on ${date}, where the history has ${formatNumber(held)}`

const RESTATE: UpdateQuestion['choices'] = [
  {
    value: 'restate-terms',
    label: 'A split: restate the older prices, and the trades’ strikes, levels and quantities',
  },
  {
    value: 'restate-history',
    label: 'Restate the older prices alone: the trades are in the new units already',
  },
]

function restatedQuestion(overlap: Overlap): Omit<UpdateQuestion, 'about'> {
  const split = splitOf(overlap)
  const seen = `The file has ${example(overlap.rows[overlap.rows.length - 1])}.`
  const heldUnits = {
    value: 'held-units',
    label: 'Convert the file’s prices to the history’s units',
  } as const
  if (split)
    return {
      text: `${seen} Its past prices are restated, as after a ${splitName(split)} split or in another unit.`,
      choices: [...RESTATE, heldUnits],
    }
  return {
    text: `${seen} All its past prices are ${percent(Math.abs(1 / overlap.ratio - 1))} ${overlap.ratio > 1 ? 'lower' : 'higher'}, as when a vendor adjusts them for a dividend.`,
    choices: [
      {
        value: 'restate-history',
        label: 'Rescale the older prices too: returns are right, but past fixings change',
      },
      {
        value: 'append',
        label: 'Add only the new rows: past fixings stay, and the dividend shows as a fall',
      },
    ],
  }
}

/** Undefined where the shared dates leave nothing open. */
export function overlapQuestion(overlap: Overlap, held: Series, newer: Series): UpdateQuestion | undefined {
  const { relation, rows, revised } = overlap
  if (relation === 'restated') return { about: 'overlap', ...restatedQuestion(overlap) }
  if (relation === 'inverted') {
    const seen = rows.length
      ? example(rows[rows.length - 1])
      : `${formatNumber(newer.values[0])} on ${newer.dates[0]}, where the history ends at ${formatNumber(held.values[held.values.length - 1])}`
    return {
      about: 'overlap',
      text: `The file has ${seen}. It seems to be quoted the other way round.`,
      choices: [
        { value: 'invert', label: 'Take one over each of its values' },
        { value: 'take', label: 'Take its values as they are' },
      ],
    }
  }
  if (relation !== 'differs') return undefined
  return {
    about: 'overlap',
    text: `The file differs from the history on ${formatNumber(revised.length)} of ${counted(rows.length, 'shared date')}. It has ${example(revised.at(-1) ?? rows[rows.length - 1])}. It may be another instrument, or from another source.`,
    choices: [
      { value: 'append', label: 'Keep the history’s values, and add only the new rows' },
      { value: 'take', label: 'Take the file’s values on the shared dates too' },
      { value: 'replace', label: 'Replace the whole history with the file' },
    ],
  }
}

export interface Jump {
  date: IsoDate
  ratio: number
  question: UpdateQuestion
}

/** The first move after a date that is the size of a split and lasts, in closes that the vendor has not restated. */
export function findJump({ dates, values, closes }: Series, after: IsoDate): Jump | undefined {
  const prices = closes ?? values
  const places = dates.flatMap((_, i) => ((prices[i] ?? 0) > 0 ? [i] : []))
  const last = prices[places[places.length - 1]]!
  const start = Math.max(1, places.findLastIndex((i) => dates[i] <= after) + 1)
  for (let k = start; k < places.length; k++) {
    const [i, j] = [places[k - 1], places[k]]
    const [from, to] = [prices[i]!, prices[j]!]
    const isAfter = (price: number): boolean =>
      Math.abs(Math.log(price / to)) < Math.abs(Math.log(price / from))
    if (Math.abs(Math.log(from / to)) < MIN_JUMP || isAfter(prices[places[start - 1]]!) || !isAfter(last))
      continue
    // An adjusted close that does not jump gives the ratio free of the day's move.
    const stated = closes && nearestSplit((from / to) * (values[j] / values[i]), RATIO_TOLERANCE)
    const ratio = stated ?? nearestSplit(from / to, JUMP_TOLERANCE)
    // A rise by half is a day's move far more often than a reverse split.
    if (!ratio || (!stated && ratio < 1 && ratio > 0.5)) continue
    const text = `The close goes from ${formatNumber(from)} to ${formatNumber(to)} on ${dates[j]}, like a ${splitName(ratio)} split.`
    const choices: UpdateQuestion['choices'] = [
      ...RESTATE,
      { value: 'real-move', label: 'Not a split: take the prices as they are' },
    ]
    return { date: dates[j], ratio, question: { about: 'jump', text, choices } }
  }
  return undefined
}
