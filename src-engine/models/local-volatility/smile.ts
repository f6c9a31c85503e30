/**
 * One factor's smile, as a function of the log moneyness k = ln(K / F) and the at-the-money total variance theta.
 * Held so, a move in the spot rescales it and a move in volatility changes its clock, and neither creates arbitrage.
 */
export interface Smile {
  /** The undiscounted price of the out-of-the-money option, over the forward. Undefined where it has no reliable one. */
  timeValue(k: number, theta: number): number | undefined
  /** At each k, Dupire's local variance integrated while theta goes from `from` to `to`. */
  localVariances(moneyness: number[], from: number, to: number): number[]
  /** The range of k that quotes support at this theta. Absent for a typed smile, which holds everywhere. */
  quotedRange?(theta: number): [lowest: number, highest: number]
}
