// Finite differences, as weighted settings.
import type { Setting } from '../models/setting'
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

export type Shift = (change: number) => Setting | undefined

/** Remembers its settings, so that delta and gamma share them. */
export function remembering(base: Setting, shift: Shift): Shift {
  const known = new Map<number, Setting | undefined>([[0, base]])
  return (change) => {
    if (!known.has(change)) known.set(change, shift(change))
    return known.get(change)
  }
}

/** Central where the model allows a shift both ways, and one-sided at the edge of its range. */
export function derivative(shift: Shift, size: number, order: 1 | 2, fine: boolean): Difference | undefined {
  const { fineFirst, fineSecond, first, second, forward, backward } = STENCILS
  const choices: Stencil[] = order === 1 ? [fineFirst, first, forward, backward] : [fineSecond, second]
  for (const stencil of fine ? choices : choices.slice(1)) {
    const terms = stencil.map(([offset, weight]) => ({
      setting: shift(offset * size),
      weight: weight / size ** order,
    }))
    if (terms.every((term) => term.setting)) return terms as Difference
  }
  return undefined
}
