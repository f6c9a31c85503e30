import { SAME_TIME } from '../dates/day-count'
import { segmentAt } from '../market/curve'
import { type TermTime } from '../schema/products/times'
import type { ContractSchedule } from './contract'

/** The times that are left to simulate, from all of a term sheet's lists: each once, and earliest first. */
export class FutureTimes {
  private readonly merged: TermTime[] = []
  private readonly years: number[]

  constructor(...lists: TermTime[][]) {
    for (const entry of lists.flat().sort((a, b) => a.years - b.years)) {
      const last = this.merged.at(-1)
      if (!last || entry.years - last.years > SAME_TIME) this.merged.push(entry)
      else if (typeof entry.time === 'string') this.merged[this.merged.length - 1] = entry
    }
    this.years = this.merged.map(({ years }) => years)
  }

  get length(): number {
    return this.years.length
  }

  indexOf({ years }: TermTime): number {
    return segmentAt(this.years, years - SAME_TIME)
  }

  schedule(): Pick<ContractSchedule, 'times' | 'dates'> {
    const dates = this.merged.map(({ time }) => (typeof time === 'string' ? time : null))
    return { times: this.years, ...(dates.some(Boolean) && { dates }) }
  }
}
