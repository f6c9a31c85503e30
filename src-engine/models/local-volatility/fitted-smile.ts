// The smile of a fitted local volatility. Its option prices solve Dupire's equation, so they are those of a diffusion
// and have no arbitrage in strike or in time.
import { black } from '../../market/black'
import { segmentAt } from '../../market/curve'
import type { LocalVolSlice } from '../../schema/models/local-volatility'
import {
  advance,
  atTheMoneyValue,
  interpolateTimeValue,
  noTimeValue,
  PDE_MONEYNESS,
  stepEnds,
} from './dupire-pde'
import type { Smile } from './smile'

/** Past this at-the-money total variance the prices feel the ends of the grid. */
const MAX_THETA = 4
/** The clock cannot be read where the at-the-money option is worth nearly the whole forward. */
const MAX_CLOCK_THETA = 25
const SECANT_PASSES = 8

/** A slice's local variance at each of some rising log moneynesses. */
export function sliceVariances(
  { moneyness, localVol }: Omit<LocalVolSlice, 'time'>,
  points: number[],
): Float64Array {
  const variances = new Float64Array(points.length)
  const logs = localVol.map(Math.log)
  const last = moneyness.length - 1
  for (let j = 0, node = 0; j < points.length; j++) {
    const k = points[j]
    while (node < last && moneyness[node + 1] <= k) node++
    if (node === last || k <= moneyness[0]) variances[j] = localVol[node] ** 2
    else {
      const share = (k - moneyness[node]) / (moneyness[node + 1] - moneyness[node])
      variances[j] = Math.exp(2 * (logs[node] + share * (logs[node + 1] - logs[node])))
    }
  }
  return variances
}

/** The solution at one time. `variances` are those of the step that led to it. */
interface State {
  time: number
  values: Float64Array
  variances: Float64Array
}

class FittedSmile implements Smile {
  /** Solved as far as has been asked for. */
  private readonly states: State[] = [{ time: 0, values: noTimeValue(), variances: noTimeValue() }]
  private slicesSolved = 0
  private readonly clock = new Map<number, number>()
  private latest?: { theta: number; timeValue(k: number): number }

  constructor(private readonly slices: LocalVolSlice[]) {}

  timeValue(k: number, theta: number): number | undefined {
    if (theta > MAX_THETA) return undefined
    if (this.latest?.theta !== theta)
      this.latest = { theta, timeValue: interpolateTimeValue(this.solveTo(theta).values) }
    return this.latest.timeValue(k)
  }

  localVariances(moneyness: number[], from: number, to: number): number[] {
    const [start, end] = [this.timeAt(from), this.timeAt(to)]
    const total = moneyness.map(() => 0)
    this.slices.forEach((slice, i) => {
      const ends = i === this.slices.length - 1 ? Infinity : slice.time
      const overlap = Math.min(end, ends) - Math.max(start, this.slices[i - 1]?.time ?? 0)
      if (overlap > 0)
        sliceVariances(slice, moneyness).forEach((variance, j) => (total[j] += overlap * variance))
    })
    return total
  }

  quotedRange(theta: number): [number, number] {
    const times = this.slices.map(({ time }) => time * (1 + 1e-6))
    const { moneyness } = this.slices[segmentAt(times, this.timeAt(theta))]
    return [moneyness[0], moneyness[moneyness.length - 1]]
  }

  /** The time on the slices' own clock at which the at-the-money total variance is theta. */
  private timeAt(theta: number): number {
    if (theta > MAX_CLOCK_THETA) return (this.timeAt(MAX_CLOCK_THETA) * theta) / MAX_CLOCK_THETA
    if (this.clock.size > 10_000) this.clock.clear()
    const time = this.clock.get(theta) ?? this.solveTo(theta).time
    this.clock.set(theta, time)
    return time
  }

  /** Solves one more slice. After the last, its local volatility goes on, and each call doubles the time. */
  private extend(): void {
    const slice = this.slices[Math.min(this.slicesSolved, this.slices.length - 1)]
    const variances = sliceVariances(slice, PDE_MONEYNESS)
    let state = this.states[this.states.length - 1]
    for (const time of stepEnds(
      state.time,
      this.slicesSolved++ < this.slices.length ? slice.time : 2 * state.time,
    )) {
      state = { time, values: advance(state.values, variances, time - state.time), variances }
      this.states.push(state)
    }
  }

  /** A part of a step from the state before, found by the secant method on the squared at-the-money price. */
  private solveTo(theta: number): Omit<State, 'variances'> {
    const { states } = this
    if (theta <= 0) return states[0]
    const target = black('call', 1, 1, Math.sqrt(theta)) ** 2
    const miss = ({ values }: Pick<State, 'values'>): number => atTheMoneyValue(values) ** 2 - target
    while (miss(states[states.length - 1]) < 0) this.extend()
    const index = Math.max(
      1,
      states.findIndex((state) => miss(state) >= 0),
    )
    const [before, after] = [states[index - 1], states[index]]
    let [older, newer]: Omit<State, 'variances'>[] = [before, after]
    for (
      let pass = 0;
      pass < SECANT_PASSES && Math.abs(miss(newer)) > 1e-14 * target && miss(newer) !== miss(older);
      pass++
    ) {
      const guess = newer.time - (miss(newer) * (newer.time - older.time)) / (miss(newer) - miss(older))
      const time = Math.min(Math.max(guess, before.time), after.time)
      older = newer
      newer = { time, values: advance(before.values, after.variances, time - before.time) }
    }
    return newer
  }
}

/** Bumped inputs share their base's slices, and so its solution. */
const solved = new WeakMap<LocalVolSlice[], Smile>()

export function fittedSmile(slices: LocalVolSlice[]): Smile {
  const smile = solved.get(slices) ?? new FittedSmile(slices)
  solved.set(slices, smile)
  return smile
}
