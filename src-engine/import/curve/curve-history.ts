// A history of curves: a table that reads as a series for each tenor.
import { InputError } from '../../base/errors'
import { listed, quoted } from '../../base/wording'
import type { ReadSeries } from '../../protocol/reading'
import type { CurveData } from '../../schema/market-data'
import { hasPercentSign, parseSmallNumber } from '../cells/small-numbers'
import { tenorIn, unitIn, type NamedTenor } from '../cells/tenors'
import { timeOfCount } from '../cells/times'
import { mentions } from '../cells/topics'
import type { ReadContext } from '../read-context'
import { textAbove } from '../table/data-rows'
import { textOf, type Grid } from '../table/grid'
import { buildCurve, otherQuantity } from './build-curve'

/** A bare number is a tenor if its row of the header starts with a unit, as in the Bank of England's "years:". */
function bareTenor(name: string, grid: Grid, context: ReadContext): NamedTenor | undefined {
  const count = parseSmallNumber(name)
  if (!(count > 0)) return undefined
  const above = grid.head.slice(0, context.layout.firstDataRow).map((cells) => cells.map(textOf))
  const corner = above.findLast((cells) => cells.includes(name))?.find(Boolean) ?? ''
  // Over a column of dates, "Year" or "Month" names the dates and not the tenors.
  const unit =
    context.options.tenorUnit ?? (/^(?:year|month|week|day)$/i.test(corner) ? undefined : unitIn(corner))
  if (!unit) return undefined
  const { label, time } = timeOfCount(count, unit)
  return { label, years: time, rest: '' }
}

/** The curve that these series make, if they are rates at different tenors. */
export function curveOfSeries(series: ReadSeries[], grid: Grid, context: ReadContext): CurveData | undefined {
  const found = series.flatMap((one) => {
    const tenor = tenorIn(one.name) ?? tenorIn(one.column) ?? bareTenor(one.name, grid, context)
    return tenor && tenor.years > 0 && !otherQuantity(`${one.name} ${one.column}`)
      ? [{ ...tenor, series: one }]
      : []
  })
  const oneInstrument = new Set(found.map(({ rest }) => rest)).size === 1
  const convincing = found.length >= (oneInstrument ? 2 : 3) && found.length >= 0.75 * series.length
  const forced = context.options.kind === 'curve' && found.length > 0
  if (!(convincing || forced) || new Set(found.map(({ years }) => years)).size < found.length)
    return undefined

  const { firstDataRow = 0 } = context.layout
  const words = textAbove(grid, firstDataRow)
  const titles = grid.head
    .slice(0, firstDataRow)
    .filter((cells) => cells.filter((cell) => cell !== '').length < 3)
  const title = titles
    .flat()
    .map(textOf)
    .find((text) => mentions(text, 'forward') || mentions(text, 'volatility'))
  if (title && !forced)
    throw new InputError(
      `By its title, ${quoted(title)}, it holds ${otherQuantity(title)}. A curve takes zero rates or par yields.`,
    )
  if (!oneInstrument)
    context.warnings.push(
      `The columns seem to be of different instruments: ${listed(found.map(({ series }) => quoted(series.name)))}. As a curve, all are read on one basis.`,
    )
  const others = series.filter((one) => !found.some((tenor) => tenor.series === one))
  if (others.length > 0)
    context.notes.push(`Not part of the curve: ${listed(others.map(({ name }) => quoted(name)))}.`)
  const points = found.flatMap(({ label, years, series: { dates, values } }) =>
    dates.map((date, i) => ({ label, time: years, date, value: values[i] })),
  )
  return buildCurve(
    points,
    { words, signed: grid.head[firstDataRow]?.some(hasPercentSign) ?? false },
    context,
  )
}
