// The dividend yield that a history shows: an adjusted close outgrows the close by what was paid out.
import { InputError, type FieldPath } from '../base/errors'
import { warning } from '../base/warnings'
import { percent } from '../base/wording'
import { addDays, type IsoDate } from '../dates/date'
import type { Asset, History } from '../schema/market'
import { adjustedSeries } from './history'
import type { LookUp } from './look-up'

/** A yield left out matters from here. */
const MATERIAL_YIELD = 0.005
/** Past this the adjustment is a split. */
const MAX_YIELD = 0.25

interface TrailingYield {
  value: number
  from: IsoDate
  to: IsoDate
}

/** The growth in ln(adjusted close / close) since the last close on or before 365 days ago; or why there is none. */
function trailingYield(history: History | undefined, date: IsoDate | undefined): TrailingYield | string {
  if (!history) return 'it has no history'
  const { dates, values, closes } = adjustedSeries(history)
  if (!closes) return 'its history lacks either the close or the adjusted close'
  const lastBy = (day: IsoDate): number =>
    dates.findLastIndex((own, i) => own <= day && (closes[i] ?? 0) > 0 && values[i] > 0)
  const end = date ?? dates[dates.length - 1]
  const [first, last] = [lastBy(addDays(end, -365)), lastBy(end)]
  if (first < 0 || first === last) return `its history does not cover the year to ${end}`
  const adjustment = (i: number): number => Math.log(values[i] / (closes[i] as number))
  return { value: adjustment(last) - adjustment(first), from: dates[first], to: dates[last] }
}

const describe = ({ value, from, to }: TrailingYield): string => `${percent(value)} from ${from} to ${to}`

export function yieldFromHistory({ name, history }: Asset, path: FieldPath, at: LookUp): number {
  const found = trailingYield(history, at.date)
  const refusal = (cause: string): InputError =>
    new InputError(
      `The dividend yield of ${name} cannot be taken from its history: ${cause}. Type the yield or the dividends.`,
      path,
    )
  if (typeof found === 'string') throw refusal(found)
  if (found.value > MAX_YIELD || found.value < -MATERIAL_YIELD)
    throw refusal(
      `its adjusted close gains ${describe(found)} on its close, which is a split and not a yield`,
    )
  at.remarks.notes.push(
    `The dividend yield of ${name} is ${describe(found)}: what its adjusted close gained on its close.`,
  )
  return found.value
}

/** For an asset with no yield, dividends or forwards. */
export function warnIfPaysDividends({ name, history }: Asset, at: LookUp): void {
  const found = trailingYield(history, at.date)
  if (typeof found === 'string' || found.value <= MATERIAL_YIELD) return
  const evidence =
    found.value > MAX_YIELD
      ? `its adjusted close gained ${describe(found)} on its close. That is a split, which may hide a dividend`
      : `its history shows a dividend yield of ${describe(found)}`
  const message = `${name} is priced with no dividend, but ${evidence}. Give its yield or its dividends, or a yield of 0 if that is meant.`
  at.remarks.warnings.push(warning('dividend-left-out', message))
}
