import { InputError } from '../../base/errors'
import { quoted } from '../../base/wording'
import { looksLikeNumber } from '../cells/numbers'
import { filledWidth, mostCommon, type Cell, type Grid } from './grid'

/** Detects a row with too many or too few cells, whose values may be under the wrong headers. */
export type RowShape = (cells: Cell[]) => 'long' | 'short' | undefined

const USUAL_SHARE = 0.6

/**
 * `sample` is the first rows of data. A short row is suspect only if most rows have one length, and never when
 * `ragged`: side-by-side histories end at different rows.
 */
export function createRowShapeCheck(
  grid: Grid,
  sample: Cell[][],
  { headerWidth, ragged }: { headerWidth: number | undefined; ragged: boolean },
): RowShape {
  if (!grid.delimited) return () => undefined
  const { item: usual = 0, count } = mostCommon(sample.map((cells) => cells.length))
  const widest = headerWidth ?? usual
  const overflows = (cells: Cell[]): boolean =>
    cells.length > widest && cells.slice(widest).some(looksLikeNumber)
  const overflowing = sample.filter(overflows)
  if (2 * overflowing.length > sample.length) {
    throw new InputError(
      `Its rows have more cells than the header's ${widest}, as in ${quoted(overflowing[0].join(' | '))}. ` +
        'A number with the separator in it (a decimal or thousands comma) must be in quotes; export the file again with semicolons.',
    )
  }
  const filled = mostCommon(sample.map(filledWidth)).item ?? 0
  const shortest = !ragged && count >= USUAL_SHARE * sample.length ? Math.min(filled, widest) : 0
  return (cells) => (overflows(cells) ? 'long' : cells.length < shortest ? 'short' : undefined)
}
