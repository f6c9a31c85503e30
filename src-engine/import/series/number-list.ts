const FIRST_CAPACITY = 8

/**
 * A growable Float64Array. It stays off the garbage-collected heap, which a file of millions of rows would otherwise
 * double.
 */
export class NumberList {
  private store = new Float64Array(FIRST_CAPACITY)
  private length = 0

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new Float64Array(2 * this.length)
      larger.set(this.store)
      this.store = larger
    }
    this.store[this.length++] = value
  }

  get items(): Float64Array {
    return this.store.subarray(0, this.length)
  }
}
