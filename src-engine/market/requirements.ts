/** What the trades ask of the market and of every model. Anything else may lack data without stopping a run. */
export interface Requirements {
  /** Each factor that is priced, with the first trade that uses it. */
  factors: Map<string, string>
  /** Each set of factors that is simulated together, with the first trade that does so. */
  groups: { factors: string[]; trade: string }[]
  /** Factors that are held, and so need a spot and no model. */
  held?: string[]
}

/** The pairs that some trade simulates together and that `covers` does not accept. */
export function* uncoveredPairs(
  requirements: Requirements,
  covers: (a: string, b: string) => boolean,
): Generator<{ a: string; b: string; trade: string }> {
  for (const { factors, trade } of requirements.groups) {
    for (const [i, a] of factors.entries()) {
      for (const b of factors.slice(i + 1)) if (!covers(a, b)) yield { a, b, trade }
    }
  }
}
