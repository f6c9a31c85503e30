// The dates of a window that some history lacks, so that one return spans them.
import { unique } from '../../base/collections'
import { rootMeanSquare } from '../../base/statistics'
import { warning, type Remarks } from '../../base/warnings'
import { counted, listed, percent } from '../../base/wording'
import type { IsoDate } from '../../dates/date'
import type { HistoryUsed } from '../../schema/studies/market-moves'
import type { LevelHistory } from './histories'

const MANY_DATES = 0.02
/** A large move is so many times the history's usual one in the window, or for a spot this log return. */
const LARGE_MOVE = { multiple: 3, spot: 0.1 }

/** The large daily moves into or out of a date that is left out. No scenario holds one by itself. */
function hiddenMoves(
  history: LevelHistory,
  lost: Set<IsoDate>,
  from: IsoDate,
  to: IsoDate,
): { size: number; words: string }[] {
  const { name, dates, values, driver } = history
  const moves = dates
    .flatMap((date, i) =>
      i > 0 && date > from && date <= to ? [{ i, move: Math.log(values[i] / values[i - 1]) }] : [],
    )
    .filter(({ move }) => Number.isFinite(move))
  const usual = rootMeanSquare(moves.map(({ move }) => move))
  const large = Math.min(LARGE_MOVE.multiple * usual, driver.kind === 'spot' ? LARGE_MOVE.spot : Infinity)
  return moves
    .filter(({ i, move }) => Math.abs(move) > large && (lost.has(dates[i]) || lost.has(dates[i - 1])))
    .map(({ i, move }) => ({
      size: Math.abs(move) / usual,
      words: `${name} ${move > 0 ? 'rose' : 'fell'} ${percent(Math.abs(Math.expm1(move)))} from ${dates[i - 1]} to ${dates[i]}`,
    }))
}

/** `common` are the window's dates. `end` is the last date that it could have reached. */
export function findDatesLeftOut(
  levels: LevelHistory[],
  { common, end, returns }: { common: IsoDate[]; end: IsoDate; returns: number },
  { notes, warnings }: Remarks,
): HistoryUsed['datesLeftOut'] {
  const [start, kept] = [common[0], new Set(common)]
  const own = levels.map(({ dates }) => new Set(dates.filter((date) => date > start && date <= end)))
  const lost = new Set(own.flatMap((dates) => [...dates].filter((date) => !kept.has(date))))
  const leftOut = [...lost].sort().map((date) => ({
    date,
    lackedBy: levels.filter((_, i) => !own[i].has(date)).map(({ name }) => name),
  }))
  if (leftOut.length === 0) return leftOut

  const lacking = listed(unique(leftOut.flatMap(({ lackedBy }) => lackedBy)))
  const loss = `Left out ${counted(lost.size, 'date')} that some history lacks: ${listed(leftOut.map(({ date }) => date))}. A return spans any such date.`
  if (lost.size <= MANY_DATES * returns) notes.push(loss)
  else
    warnings.push(
      warning(
        'dates-lost',
        `${loss} They are ${percent(lost.size / returns)} of the window, and the gaps are in ${lacking}.`,
      ),
    )

  const hidden = levels
    .filter(({ isUsed }) => isUsed)
    .flatMap((history) => hiddenMoves(history, lost, start, end))
    .sort((a, b) => b.size - a.size)
  if (hidden.length > 0)
    warnings.push(
      warning(
        'dates-lost',
        `A date that some history lacks hides a large move, which is no scenario by itself: ${listed(hidden.map(({ words }) => words))}.`,
      ),
    )
  return leftOut
}
