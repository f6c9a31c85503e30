// Finite-difference stencils, as weighted pricing inputs.
import type { PricingInputs } from '../models/inputs'
import type { Difference } from '../pricing/differences'

type Stencil = [offset: number, weight: number][]

const STENCILS = {
  fineFirst: [
    [-2, 1 / 12],
    [-1, -2 / 3],
    [1, 2 / 3],
    [2, -1 / 12],
  ],
  fineSecond: [
    [-2, -1 / 12],
    [-1, 4 / 3],
    [0, -5 / 2],
    [1, 4 / 3],
    [2, -1 / 12],
  ],
  first: [
    [-1, -1 / 2],
    [1, 1 / 2],
  ],
  second: [
    [-1, 1],
    [0, -2],
    [1, 1],
  ],
  forward: [
    [0, -3 / 2],
    [1, 2],
    [2, -1 / 2],
  ],
  backward: [
    [0, 3 / 2],
    [-1, -2],
    [-2, 1 / 2],
  ],
} satisfies Record<string, Stencil>

export type Bump = (change: number) => PricingInputs | undefined

/** Memoizes the bumped inputs, so that delta and gamma share them. */
export function memoizeBump(base: PricingInputs, bump: Bump): Bump {
  const known = new Map<number, PricingInputs | undefined>([[0, base]])
  return (change) => {
    if (!known.has(change)) known.set(change, bump(change))
    return known.get(change)
  }
}

/** Central where the model allows a bump both ways, and one-sided at the edge of its range. */
export function derivative(bump: Bump, size: number, order: 1 | 2, fine: boolean): Difference | undefined {
  const { fineFirst, fineSecond, first, second, forward, backward } = STENCILS
  const choices: Stencil[] = order === 1 ? [fineFirst, first, forward, backward] : [fineSecond, second]
  for (const stencil of fine ? choices : choices.slice(1)) {
    const terms = stencil.map(([offset, weight]) => ({
      inputs: bump(offset * size),
      weight: weight / size ** order,
    }))
    if (terms.every((term) => term.inputs)) return terms as Difference
  }
  return undefined
}
