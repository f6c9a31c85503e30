import { priceBook } from '../../src-engine/pricing/price-book'
import { bookOf, context } from '../pricing/desk'

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Warms the work up, then gives the median of five timings, each with a seed of its own, and the five results. */
export async function timed(work, warmSeconds = 1) {
  for (let seed = 100, until = context.now() + warmSeconds; context.now() < until; seed++) await work(seed)
  const runs = []
  for (let seed = 1; seed <= 5; seed++) {
    const start = context.now()
    const result = await work(seed)
    runs.push({ seconds: context.now() - start, result })
  }
  return { seconds: median(runs.map(({ seconds }) => seconds)), results: runs.map(({ result }) => result) }
}

/** On the calling thread, from the resolved analysis to its rows. */
export function timedPricing(parts, warmSeconds = 1) {
  const book = bookOf(parts)
  return timed((seed) => priceBook({ ...book, settings: { ...book.settings, seed } }, context), warmSeconds)
}

/** Prints a line of the report. A missed target is marked; a wrong price stops the benchmark. */
export function report(label, detail, met) {
  console.log(`${label.padEnd(34)}${detail}${met === false ? '   MISSED' : ''}`)
}
