/** A number with its error. `halfWidth` is that of the 95% interval, by Student's t. Both are 0 when exact. */
export interface Estimate {
  value: number
  stdError: number
  halfWidth: number
}

export const exact = (value: number): Estimate => ({ value, stdError: 0, halfWidth: 0 })

export function scaled({ value, stdError, halfWidth }: Estimate, factor: number): Estimate {
  const size = Math.abs(factor)
  return { value: value * factor, stdError: stdError * size, halfWidth: halfWidth * size }
}

/** Sums estimates that share a seed. The errors add linearly, which is an upper bound under any correlation. */
export function dependentSum(terms: Estimate[]): Estimate {
  return terms.reduce(
    (sum, term) => ({
      value: sum.value + term.value,
      stdError: sum.stdError + term.stdError,
      halfWidth: sum.halfWidth + term.halfWidth,
    }),
    exact(0),
  )
}

/** first - second, for estimates from different seeds. The errors add in quadrature. */
export function independentDifference(first: Estimate, second: Estimate): Estimate {
  return {
    value: first.value - second.value,
    stdError: Math.hypot(first.stdError, second.stdError),
    halfWidth: Math.hypot(first.halfWidth, second.halfWidth),
  }
}

/**
 * The quantity-weighted sum of per-unit figures. Null if a non-zero position has none, so that a partial sum is never
 * shown as the total.
 */
export function bookTotal(positions: { quantity: number; figure?: Estimate | null }[]): Estimate | null {
  const terms: Estimate[] = []
  for (const { quantity, figure } of positions) {
    if (figure) terms.push(scaled(figure, quantity))
    else if (quantity !== 0) return null
  }
  return dependentSum(terms)
}

export const BOOK_ERROR_NOTE =
  "The book's figures are each trade's times its quantity, summed. All trades draw on one seed, so their errors are not independent: the book's half-width is the sum of theirs, which errs on the wide side."
