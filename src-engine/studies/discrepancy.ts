import type { Discrepancy, UnitSquarePoint } from '../schema/studies/sampler-points'

/**
 * One point's terms in the squared discrepancies of a set in the unit square: Morokoff and Caflisch's formula for
 * all rectangles, Warnock's for the star. Each pair is counted from its later point, so a point costs O(n).
 */
export function discrepancyTerms(points: UnitSquarePoint[], index: number): Discrepancy {
  const n = points.length
  const [x, y] = points[index]
  const own = { all: x * (1 - x) * y * (1 - y), star: (1 - x) * (1 - y) }
  let all = 0
  let star = 0
  for (let j = 0; j < index; j++) {
    const other = points[j]
    const above = (1 - Math.max(x, other[0])) * (1 - Math.max(y, other[1]))
    all += above * Math.min(x, other[0]) * Math.min(y, other[1])
    star += above
  }
  return {
    all: (2 * all + own.all) / n ** 2 - own.all / (2 * n) + 1 / (144 * n),
    star: (2 * star + own.star) / n ** 2 - ((1 - x * x) * (1 - y * y)) / (2 * n) + 1 / (9 * n),
  }
}

/** The square root of the sum of every point's terms. */
export function totalDiscrepancy(terms: Discrepancy[]): Discrepancy {
  const root = (kind: keyof Discrepancy): number =>
    Math.sqrt(
      Math.max(
        0,
        terms.reduce((sum, term) => sum + term[kind], 0),
      ),
    )
  return { all: root('all'), star: root('star') }
}

/** The root mean square discrepancy of so many independent uniform points. */
export function randomDiscrepancy(count: number): Discrepancy {
  return { all: Math.sqrt((1 / 36 - 1 / 144) / count), star: Math.sqrt((1 / 4 - 1 / 9) / count) }
}
