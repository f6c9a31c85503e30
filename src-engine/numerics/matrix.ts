import { EigenvalueDecomposition, Matrix as LibraryMatrix } from 'ml-matrix'
import { listOf } from '../base/collections'

/** A dense matrix as a list of rows. These routines are for set-up; paths go through the kernels. */
export type Matrix = number[][]

/** A pivot this far below its diagonal entry is rounding, and marks a singular matrix. */
const SINGULAR = 1e-12

export function matrixOf(rows: number, columns: number, entry: (i: number, j: number) => number): Matrix {
  return listOf(rows, (i) => listOf(columns, (j) => entry(i, j)))
}

export function identity(size: number): Matrix {
  return matrixOf(size, size, (i, j) => (i === j ? 1 : 0))
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += a[i] * b[i]
  return total
}

export function transpose(matrix: Matrix): Matrix {
  return matrixOf(matrix[0]?.length ?? 0, matrix.length, (i, j) => matrix[j][i])
}

export function applyMatrix(matrix: Matrix, vector: ArrayLike<number>): number[] {
  return matrix.map((row) => dot(row, vector))
}

/** The inner products of each row of `a` with each row of `b`: a times the transpose of b. */
export function rowProducts(a: Matrix, b: Matrix): Matrix {
  return a.map((row) => applyMatrix(b, row))
}

/**
 * The Cholesky factor: the lower triangular L with L L' equal to a positive semidefinite matrix. A column whose pivot
 * is at most `singular` times its diagonal entry is linearly dependent, and is set to zero.
 */
export function cholesky(matrix: Matrix, singular = SINGULAR): Matrix {
  const size = matrix.length
  const root = matrixOf(size, size, () => 0)
  for (let j = 0; j < size; j++) {
    const pivot = matrix[j][j] - dot(root[j], root[j])
    if (!(pivot > singular * matrix[j][j])) continue
    const diagonal = Math.sqrt(pivot)
    for (let i = j + 1; i < size; i++) root[i][j] = (matrix[i][j] - dot(root[i], root[j])) / diagonal
    root[j][j] = diagonal
  }
  return root
}

/** Solves L L' x = b. An unknown whose column of L is zero is set to zero. */
export function solveCholesky(root: Matrix, b: ArrayLike<number>): number[] {
  const size = root.length
  const x = listOf(size, () => 0)
  for (let i = 0; i < size; i++) if (root[i][i] > 0) x[i] = (b[i] - dot(root[i], x)) / root[i][i]
  for (let i = size - 1; i >= 0; i--) {
    if (root[i][i] === 0) continue
    for (let k = i + 1; k < size; k++) x[i] -= root[k][i] * x[k]
    x[i] /= root[i][i]
  }
  return x
}

export interface Eigensystem {
  /** In descending order. */
  values: number[]
  /** One unit eigenvector a row. */
  vectors: Matrix
}

export function symmetricEigen(matrix: Matrix): Eigensystem {
  const system = new EigenvalueDecomposition(new LibraryMatrix(matrix), { assumeSymmetric: true })
  return {
    values: [...system.realEigenvalues].reverse(),
    vectors: transpose(system.eigenvectorMatrix.to2DArray()).reverse(),
  }
}
