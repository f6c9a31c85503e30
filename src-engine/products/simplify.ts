// Rewrites a payoff on performances and averages as one on the prices themselves, where the fast estimators can take it.
import { listOf, sum } from '../base/collections'
import { asSum, type Payoff, type Performance, type PerformancePayoff, type PowerTerm } from './payoff'

/** The observations that one asset's level on one date is made of, as rows with their powers. */
export function levelPowers(
  { underlyings, assets, start }: Performance,
  asset: number,
  date: number,
): [row: number, power: number][] {
  const { currency } = assets[asset]
  const factors = currency === undefined ? [asset] : [asset, currency]
  const on = (own: number, power: number): [number, number][] =>
    factors.map((factor) => [own * underlyings + factor, power])
  return [...on(date, 1), ...(start === undefined ? [] : on(start, -1))]
}

/** A product of powers of some terms, as one term on the observations. */
export function productOfTerms({ scale, powers }: PowerTerm, terms: PowerTerm[]): PowerTerm {
  return {
    scale: terms.reduce((product, term, i) => product * term.scale ** powers[i], scale),
    powers: terms[0].powers.map((_, row) => sum(terms.map((term, i) => powers[i] * term.powers[row]))),
  }
}

/** Each average as a product of powers of the observations, if all are: geometric, or of one level alone. */
function exactTerms({ performance, averages }: PerformancePayoff, rows: number): PowerTerm[] | undefined {
  if (!averages.every(({ isGeometric, dates, share }) => isGeometric || (dates.length === 1 && share === 1)))
    return undefined
  return averages.map(({ asset, dates, share, known }) => {
    const powers = listOf(rows, () => 0)
    for (const date of dates)
      for (const [row, power] of levelPowers(performance, asset, date)) powers[row] += share * power
    return { scale: Math.exp(known) * performance.assets[asset].scale ** (share * dates.length), powers }
  })
}

export function simplified(payoff: PerformancePayoff, dateCount: number): Payoff {
  const { performance, averages, inner } = payoff
  const { underlyings, assets, start } = performance
  const rows = dateCount * underlyings

  const terms = inner.kind === 'power-exchange' && exactTerms(payoff, rows)
  if (terms)
    return { ...inner, long: productOfTerms(inner.long, terms), short: productOfTerms(inner.short, terms) }
  if (start !== undefined || assets.some(({ currency }) => currency !== undefined)) return payoff

  // Each average is now its known part plus a weighted sum of one asset's prices.
  const scales = averages.map(({ asset, share }) => share * assets[asset].scale)
  const linear = asSum(inner)
  if (linear) {
    const weights = listOf(rows, () => 0)
    averages.forEach(({ asset, dates }, i) => {
      for (const date of dates) weights[date * underlyings + asset] += linear.weights[i] * scales[i]
    })
    return {
      ...linear,
      weights,
      strike: linear.strike - sum(averages.map(({ known }, i) => linear.weights[i] * known)),
    }
  }
  if (dateCount > 1 || averages.some(({ dates }) => dates.length !== 1)) return payoff
  const lessKnown = (levels: number[]): number[] => levels.map((level, i) => level - averages[i].known)
  const scaled = scales.some((scale) => scale !== 1) && { scales }
  if (inner.kind === 'extreme') return { ...inner, ...scaled, offsets: lessKnown(inner.offsets) }
  return inner.kind === 'distance' ? { ...inner, ...scaled, centre: lessKnown(inner.centre) } : payoff
}
