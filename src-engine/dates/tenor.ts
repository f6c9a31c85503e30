import { TRADING_DAYS } from './day-count'

const PER_YEAR = { td: TRADING_DAYS, d: 365, w: 365 / 7, m: 12, y: 1 }

/** The years in a tenor such as 90d (Actual/365), 20td (trading days), 2w, 6m or 1y. */
export function tenorYears(text: string): number | undefined {
  const tenor = /^(\d+(?:\.\d+)?) ?(td|[dwmy])$/.exec(text.toLowerCase())
  return tenor ? Number(tenor[1]) / PER_YEAR[tenor[2] as keyof typeof PER_YEAR] : undefined
}

/** The tenor that equals this year fraction exactly, if there is one. */
export function tenorOf(years: number): string | undefined {
  for (const unit of ['m', 'td', 'd'] as const) {
    const count = Math.round(years * PER_YEAR[unit])
    if (count > 0 && count / PER_YEAR[unit] === years) return `${count}${unit}`
  }
  return undefined
}
