// A continuous barrier under Black-Scholes. The Brownian bridge is exact while the carry and the volatility are constant,
// so the steps between the dates serve only to follow their term structures, and to time a rebate.
import { listOf } from '../base/collections'
import { copy, fill } from '../kernels/vectors'
import type { Block, Workspace } from '../kernels/workspace'
import { createGaussianPaths, type GaussianLaw } from './gaussian-law'
import type { Paths } from './paths'

const STEPS = 64

export interface RecordedTimes {
  times: number[]
  /** For each observation date, its place among them. */
  places: number[]
}

/** The same number of steps between each two dates, so that theta keeps them. The first are shortest, for a barrier that is near. */
export function recordedTimes(dates: number[]): RecordedTimes {
  const each = Math.ceil(STEPS / Math.max(1, dates.filter((time) => time > 0).length))
  const times: number[] = []
  const places = dates.map((end, date) => {
    const start = dates[date - 1] ?? 0
    const inner = listOf(
      end > 0 ? each - 1 : 0,
      (step) => start + (end - start) * ((step + 1) / each) ** (start === 0 ? 2 : 1),
    )
    return times.push(...inner, end) - 1
  })
  return { times, places }
}

/** `law` is that of the logs at the recorded times. */
export function createRecordedPaths(
  workspace: Workspace,
  law: GaussianLaw,
  { times, places }: RecordedTimes,
  increments: Block,
): Paths {
  const { drivers } = law.timeline
  const fine = createGaussianPaths(workspace, law, increments)
  const logs = workspace.block(places.length * drivers)
  const record = {
    times,
    logs: drivers === 1 ? fine.logs : workspace.block(times.length),
    variances: workspace.block(times.length),
  }
  times.forEach((_, step) =>
    fill(
      record.variances.row(step),
      Math.max(0, law.variances[step * drivers] - (law.variances[(step - 1) * drivers] ?? 0)),
    ),
  )
  return {
    logs,
    record,
    simulate() {
      fine.simulate()
      places.forEach((place, date) => {
        for (let i = 0; i < drivers; i++)
          copy(logs.row(date * drivers + i), fine.logs.row(place * drivers + i))
      })
      if (drivers > 1) times.forEach((_, step) => copy(record.logs.row(step), fine.logs.row(step * drivers)))
    },
  }
}
