// Points on the curves as they are priced, for charts and tables.
import { listOf, unique } from '../base/collections'
import type { ForwardCurve, ForwardPoint, RateCurve } from '../protocol/curve-review'
import type { InYears, ZeroPillar } from '../schema/pillars'
import { integratedRate, logGrowth, type ForwardTerms, type InterestRates } from './forwards'

const STEPS = 80
const TERMS = [1 / 12, 0.25, 0.5, 1, 2, 5]
/** A forward curve is drawn this far past its last dividend or quote, as a multiple of its time. */
const OVERRUN = 1.2
/** Half a minute, in years. */
const JUST_BEFORE = 1e-6

function timesUpTo(horizon: number, marks: number[]): number[] {
  const even = listOf(STEPS, (i) => (horizon * (i + 1)) / STEPS)
  return unique([...even, ...marks.filter((time) => time > 0 && time <= horizon)]).sort((a, b) => a - b)
}

export function rateCurvePoints(curve: InYears<ZeroPillar>[]): RateCurve {
  const integrated = integratedRate({ rate: 0, curve })
  const times = curve.map(({ time }) => time)
  return {
    pillars: curve.map(({ time, rate }, i) => {
      const start = times[i - 1] ?? 0
      const forward = (integrated(time) - integrated(start)) / (time - start)
      return { time, zero: rate, discount: Math.exp(-rate * time), forward }
    }),
    line: [
      { time: 0, zero: curve[0].rate },
      ...timesUpTo(times[times.length - 1], times).map((time) => ({ time, zero: integrated(time) / time })),
    ],
  }
}

/** `rates` are those of the currency that the factor is priced in. */
export function forwardCurvePoints(factor: ForwardTerms, rates: InterestRates): ForwardCurve {
  const { spot, forwards = [], dividends = [] } = factor
  const [growth, integrated] = [logGrowth(factor, rates), integratedRate(rates)]
  const priceAt = (time: number): number => spot * Math.exp(growth(time))
  const pointAt = (time: number): ForwardPoint => ({
    time,
    price: priceAt(time),
    impliedYield: (integrated(time) - growth(time)) / time,
  })
  const own = [...forwards, ...dividends].map(({ time }) => time)
  const horizon = own.length > 0 ? OVERRUN * Math.max(...own) : TERMS[TERMS.length - 1]
  const marks = [...own, ...dividends.map(({ time }) => time - JUST_BEFORE)]
  return {
    line: [0, ...timesUpTo(horizon, marks)].map((time) => ({ time, price: priceAt(time) })),
    terms: TERMS.map(pointAt),
    quoted: forwards.map(({ time, price }) => ({ ...pointAt(time), price })),
    dividends: dividends.map((dividend) => ({ ...dividend, ...pointAt(dividend.time) })),
  }
}
