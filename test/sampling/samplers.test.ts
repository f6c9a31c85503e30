import { describe, expect, it } from 'vitest'
import { listOf, sum } from '../../src-engine/base/collections'
import { inWorkspace } from '../../src-engine/kernels/workspace'
import { dot, matrixOf, rowProducts, transpose } from '../../src-engine/numerics/matrix'
import { normalCdf } from '../../src-engine/numerics/normal'
import { createConstruction } from '../../src-engine/sampling/construction'
import { createRotation } from '../../src-engine/sampling/rotations'
import { SAMPLER_BY_NAME } from '../../src-engine/sampling/samplers'
import { sobolDirections } from '../../src-engine/sampling/sobol-directions'

/** One unit's normals, by coordinate and then path, made a block at a time. */
function unitOf(sampler, dimension, pointSet, { unit = 0, width = 64 } = {}) {
  const sampling = { sampler, seed: 1, samples: 2, pointSet: pointSet && { inverse: 'wichura', ...pointSet } }
  const paths = SAMPLER_BY_NAME[sampler].pathsPerUnit(dimension, sampling)
  return inWorkspace(width, (workspace) => {
    const normals = workspace.block(dimension)
    const fill = SAMPLER_BY_NAME[sampler].create(workspace, normals, sampling)
    const rows = listOf(dimension, () => [])
    for (let point = 0; point < paths; point += width) {
      const points = Math.min(width, paths - point)
      fill({ unit, units: 1, point, points })
      rows.forEach((row, i) => row.push(...normals.row(i).slice(0, points)))
    }
    return rows
  })
}

const uniformsOf = (...parts) => unitOf(...parts).map((row) => row.map(normalCdf))
const boxesFilled = (x, y, across, up) =>
  new Set(x.map((u, i) => Math.floor(u * across) * up + Math.floor(y[i] * up))).size
const mean = (values) => sum(values) / values.length

const POINT_SETS = [
  ...['shift', 'linear', 'nested'].map((randomization) => ['sobol', randomization, 64]),
  ...['shift', 'permutation', 'linear', 'nested'].map((randomization) => ['halton', randomization, 100]),
  ['lattice', 'shift', 1021],
]

describe('point sets', () => {
  it('Sobol’s direction numbers follow the recurrences of x + 1, x^2 + x + 1 and x^3 + x + 1', () => {
    const numbers = (dimension) =>
      listOf(7, (digit) => sobolDirections(4)[32 * dimension + digit] >>> (31 - digit))
    expect(listOf(4, numbers)).toEqual([
      [1, 1, 1, 1, 1, 1, 1],
      [1, 3, 5, 15, 17, 51, 85],
      [1, 3, 3, 9, 29, 23, 71],
      [1, 3, 1, 5, 31, 29, 81],
    ])
  })

  it.each(['shift', 'linear', 'nested'])(
    'Sobol’s points stay a net under the %s randomisation',
    (randomization) => {
      const rows = uniformsOf('sobol', 300, { points: 256, randomization })
      for (const row of rows) expect(boxesFilled(row, row, 256, 1)).toBe(256)
      for (let across = 1; across <= 256; across *= 2)
        expect(boxesFilled(rows[0], rows[1], across, 256 / across)).toBe(256)
    },
  )

  it.each(['permutation', 'linear', 'nested'])(
    'Halton’s points fill every box of their bases under the %s randomisation',
    (randomization) => {
      const [two, three, five] = uniformsOf('halton', 3, { points: 1800, randomization })
      expect(boxesFilled(two.slice(0, 72), three, 8, 9)).toBe(72)
      expect(boxesFilled(three.slice(225, 450), five.slice(225), 9, 25)).toBe(225)
    },
  )

  it('the shifted Halton points are the radical inverses, moved together', () => {
    const [, three] = uniformsOf('halton', 2, { points: 8, randomization: 'shift' })
    const moved = three.map((u) => (u - three[0] + 1) % 1)
    ;[0, 3, 6, 1, 4, 7, 2, 5].forEach((ninths, i) => expect(moved[i]).toBeCloseTo(ninths / 9, 12))
  })

  it('the lattice is Korobov’s, shifted and folded', () => {
    const rows = uniformsOf('lattice', 3, { points: 1021, randomization: 'shift' })
    const fold = (x) => 1 - Math.abs(2 * (x % 1) - 1)
    ;[1, 306, 306 ** 2 % 1021].forEach((stride, i) => {
      const error = (shift) =>
        Math.max(...rows[i].map((u, point) => Math.abs(u - fold(((point * stride) % 1021) / 1021 + shift))))
      expect(Math.min(error(rows[i][0] / 2), error(1 - rows[i][0] / 2))).toBeLessThan(1e-11)
    })
  })

  it.each(POINT_SETS)(
    '%s with %s: a point is uniform over the replications, and a block’s width changes nothing',
    (sampler, randomization, points) => {
      const replications = listOf(400, (unit) =>
        uniformsOf(
          sampler,
          4,
          { points: Math.min(points, sampler === 'lattice' ? points : 8), randomization },
          { unit },
        ),
      )
      const [x, y] = [1, 3].map((coordinate) => replications.map((rows) => rows[coordinate][5]))
      expect(Math.abs(mean(x) - 1 / 2)).toBeLessThan(4 * Math.sqrt(1 / 12 / 400))
      expect(Math.abs(mean(y.map((u) => u * u)) - 1 / 3)).toBeLessThan(4 * Math.sqrt(4 / 45 / 400))
      expect(Math.abs(mean(x.map((u, i) => (u - 0.5) * (y[i] - 0.5))))).toBeLessThan(4 / 12 / 20)
      expect(unitOf(sampler, 4, { points, randomization }, { width: 8 })).toEqual(
        unitOf(sampler, 4, { points, randomization }),
      )
    },
  )
})

describe('rotations', () => {
  const rotations = (size, count) =>
    inWorkspace(8, (workspace) => {
      const { matrix, draw } = createRotation(workspace, size, 1)
      return listOf(count, (unit) => {
        draw(unit)
        return matrixOf(size, size, (i, j) => matrix.row(i)[j])
      })
    })

  it.each([1, 2, 9, 40, 67])('in %i dimensions are orthogonal', (size) => {
    for (const q of rotations(size, 3)) {
      const errors = rowProducts(q, q).flatMap((row, i) =>
        row.map((entry, j) => Math.abs(entry - (i === j ? 1 : 0))),
      )
      expect(Math.max(...errors)).toBeLessThan(1e-14)
    }
  })

  // Diaconis and Shahshahani: under Haar measure the trace has a standard normal's first moments, and the trace of
  // the square has mean one. A QR factor whose signs are not fixed fails these by a wide margin.
  it('are Haar: the traces and every entry have its moments', () => {
    const [size, count] = [10, 20_000]
    const drawn = rotations(size, count)
    const traces = drawn.map((q) => sum(q.map((row, i) => row[i])))
    const near = (values, expected, variance) =>
      expect(Math.abs(mean(values) - expected)).toBeLessThan(4.2 * Math.sqrt(variance / count))
    near(traces, 0, 1)
    near(
      traces.map((t) => t ** 2),
      1,
      2,
    )
    near(
      traces.map((t) => t ** 4),
      3,
      96,
    )
    near(
      drawn.map((q) => sum(transpose(q).map((column, i) => dot(column, q[i])))),
      1,
      2,
    )
    const fourth = 3 / (size * (size + 2))
    matrixOf(size, size, (i, j) => {
      near(
        drawn.map((q) => q[i][j]),
        0,
        1 / size,
      )
      near(
        drawn.map((q) => q[i][j] ** 2),
        1 / size,
        fourth - 1 / size ** 2,
      )
    })
  })

  it('spherical paths lie both ways along orthogonal axes, each at its own radius', () => {
    const paths = transpose(unitOf('spherical', 20, undefined, { width: 16 }))
    const lengths = paths.map((path) => Math.sqrt(dot(path, path)))
    rowProducts(paths, paths).forEach((row, i) =>
      row.forEach((entry, j) =>
        expect(entry / lengths[i] / lengths[j]).toBeCloseTo(i === j ? 1 : (i ^ 1) === j ? -1 : 0, 12),
      ),
    )
    expect(new Set(lengths).size).toBe(40)
  })

  it('systematic paths are one vector under successive powers of a rotation', () => {
    const paths = transpose(unitOf('systematic', 20, undefined, { width: 16 }))
    const products = rowProducts(paths, paths)
    for (let i = 1; i < 40; i++)
      for (let j = 1; j < 40; j++) expect(products[i][j]).toBeCloseTo(products[i - 1][j - 1], 10)
    expect(products[0][1]).not.toBeCloseTo(products[0][0], 1)
  })

  it('an antithetic pair is a path and its mirror image', () => {
    const [first, second] = transpose(unitOf('antithetic', 5))
    expect(second).toEqual(first.map((z) => -z))
  })
})

describe('constructions', () => {
  /** The matrix that a construction applies to the normals. */
  function mapOf(name, timeline) {
    const size = timeline.durations.length * timeline.drivers
    return inWorkspace(32, (workspace) => {
      const normals = workspace.block(size)
      const { increments, apply } = createConstruction(workspace, name, timeline, normals)
      for (let i = 0; i < size; i++) normals.row(i)[i] = 1
      apply()
      return matrixOf(size, size, (i, j) => increments.row(i)[j])
    })
  }
  const walkOf = (map, durations) =>
    durations.map((_, date) =>
      map[0].map((_entry, j) =>
        sum(durations.slice(0, date + 1).map((length, k) => Math.sqrt(length) * map[k][j])),
      ),
    )
  const GRIDS = [[[1, 1, 1, 1, 1, 1, 1]], [[0, 0.1, 0.05, 0.35, 0.4, 0.1]]]

  it.each(GRIDS)('leave the increments independent standard normals on the steps %j', (durations) => {
    for (const name of ['bridge', 'pca']) {
      const map = mapOf(name, {
        durations,
        drivers: 2,
        loadings: [
          [0.2, 0],
          [0.1, 0.3],
        ],
      })
      rowProducts(map, map).forEach((row, i) =>
        row.forEach((entry, j) => expect(entry).toBeCloseTo(i === j ? 1 : 0, 12)),
      )
    }
  })

  it.each(GRIDS)('the bridge’s first normal alone sets the end of the path on %j', (durations) => {
    const end = walkOf(mapOf('bridge', { durations, drivers: 1 }), durations).at(-1)
    end.forEach((entry, j) => expect(entry).toBeCloseTo(j === 0 ? Math.sqrt(sum(durations)) : 0, 12))
  })

  it.each(GRIDS)('PCA’s components are orthogonal and fall in size on %j', (durations) => {
    const components = transpose(walkOf(mapOf('pca', { durations, drivers: 1 }), durations))
    const products = rowProducts(components, components)
    products.forEach((row, i) =>
      row
        .slice(0, i)
        .forEach((entry, j) =>
          expect([Math.abs(entry) < 1e-12, products[j][j] > row[i]]).toEqual([true, true]),
        ),
    )
  })
})
