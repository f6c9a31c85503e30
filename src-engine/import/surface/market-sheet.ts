import { attempt, InputError } from '../../base/errors'
import type { SurfaceData } from '../../schema/market-data'
import { headingOf } from '../cells/headers'
import { isDate, readDates } from '../cells/times'
import { createContext } from '../read-context'
import { filledWidth, textOf } from '../table/grid'
import type { Sheet } from '../table/workbook'

/** The date and the spot on a sheet of one header and one row, which vendors put beside a volatility grid. */
export function readMarketSheet({ rows }: Sheet): Pick<SurfaceData, 'date' | 'spot'> | undefined {
  const filled = rows.filter(filledWidth)
  if (filled.length !== 2) return undefined
  const [header, cells] = filled
  const under = (role: string): typeof cells =>
    cells.filter((_, i) => headingOf(textOf(header[i])).role === role)
  const [spots, written] = [under('spot'), under('date').filter(isDate)]
  const dates = attempt(() => readDates(written, '', createContext('', {})))
  const [spot] = spots
  if (spots.length !== 1 || typeof spot !== 'number' || spot <= 0 || dates instanceof InputError)
    return undefined
  return { spot, ...(dates.length === 1 && { date: dates[0] }) }
}
