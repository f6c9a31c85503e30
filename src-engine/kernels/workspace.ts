import { kernels } from './instance'

/** Doubles in the kernels' memory. `address` caches `byteOffset`, whose getter costs more than a short kernel. */
export type Vector = Float64Array & { address: number }

function viewOf(buffer: ArrayBufferLike, address: number, length: number): Vector {
  const view = new Float64Array(buffer, address, length) as Vector
  view.address = address
  return view
}

/** `length` values from `first` on, sharing the vector's memory. */
export function partOf(vector: Vector, first: number, length: number): Vector {
  if (first < 0 || first + length > vector.length) throw new RangeError('A part lies outside its vector.')
  return viewOf(vector.buffer, vector.address + first * Float64Array.BYTES_PER_ELEMENT, length)
}

const PAGE_BYTES = 65_536
const FIRST_PAGES = 64
const CACHE_LINE = 64

/** Kernels work on this many values at a time, so every width is a multiple of it. */
export const LANES = 8

export function roundUpToLanes(count: number): number {
  return Math.ceil(count / LANES) * LANES
}

/** Quantities by path: one row for each quantity, one column for each path. */
export class Block {
  private readonly views: Vector[] = []

  constructor(
    readonly values: Vector,
    readonly height: number,
    readonly width: number,
  ) {}

  row(index: number): Vector {
    return (this.views[index] ??= partOf(this.values, index * this.width, this.width))
  }

  /** `count` rows from `first` on, sharing this block's memory. */
  slice(first: number, count: number): Block {
    const values = partOf(this.values, first * this.width, count * this.width)
    return new Block(values, count, this.width)
  }
}

class OutOfMemory extends Error {
  constructor(readonly bytes: number) {
    super('The workspace must grow.')
  }
}

/** An arena allocator of zeroed kernel memory for one simulation. Everything is allocated before the first path. */
export class Workspace {
  private next: number = kernels.workspaceStart.value
  private readonly buffer: ArrayBuffer = kernels.memory.buffer

  /** `width` is the number of paths in every block. */
  constructor(readonly width: number) {}

  vector(length: number): Vector {
    const start = Math.ceil(this.next / CACHE_LINE) * CACHE_LINE
    // Kernels may read on to the end of the last lane, so that is zeroed too.
    const padded = roundUpToLanes(length)
    this.next = start + padded * Float64Array.BYTES_PER_ELEMENT
    if (this.next > this.buffer.byteLength) throw new OutOfMemory(this.next)
    kernels.fill(start, 0, padded)
    return viewOf(this.buffer, start, length)
  }

  vectorOf(values: ArrayLike<number>): Vector {
    const vector = this.vector(values.length)
    vector.set(values)
    return vector
  }

  /** A constant matrix, such as the left side of a product. */
  matrixOf(rows: readonly (readonly number[])[]): Block {
    const width = rows[0]?.length ?? 0
    const values = this.vector(rows.length * width)
    rows.forEach((row, i) => values.set(row, i * width))
    return new Block(values, rows.length, width)
  }

  row(): Vector {
    return this.vector(this.width)
  }

  block(height: number, width = this.width): Block {
    return new Block(this.vector(height * width), height, width)
  }
}

let generation = 0

/** Increases with each `inWorkspace` call, which invalidates all earlier allocations. */
export function workspaceGeneration(): number {
  return generation
}

/**
 * Runs `build` on a fresh workspace, which reuses this thread's kernel memory. Growing WebAssembly memory detaches
 * existing views, so when it runs out it is grown and `build` is run again.
 */
export function inWorkspace<T>(width: number, build: (workspace: Workspace) => T): T {
  generation++
  for (;;) {
    try {
      return build(new Workspace(width))
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error
      kernels.memory.grow(Math.max(FIRST_PAGES, Math.ceil(error.bytes / PAGE_BYTES)))
    }
  }
}
