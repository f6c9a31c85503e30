// A point's coordinate is kept as the 52 fraction bits of a double between 1 and 2, so XOR builds it in place.
import { splat, bytes, get, PAIR, put, sub } from './lanes'
import { hash, streamKey } from './random'

const LINEAR = 1
const NESTED = 2
const PURPOSE = 100

/** Direction numbers stored for each dimension, each left-aligned in 32 bits. */
const DIGITS = 32
const ONE: u64 = 0x3ff0000000000000
/** All fraction bits but the last, which is always set so that no uniform is 0. */
const FRACTION: u64 = 0x000ffffffffffffe
const FIRST_DIGIT: u64 = 0x0008000000000000
const COLUMNS = memory.data(32 * 8, 8)

/** Draws the first columns of a lower triangular matrix over GF(2) with a unit diagonal (Matousek's scramble). */
function drawColumns(key: u64, count: i32, scramble: bool): void {
  for (let digit = 0; digit < count; digit++) {
    const diagonal = FIRST_DIGIT >> digit
    const below = scramble ? hash(key, digit + 1) & (diagonal - 1) & FRACTION : 0
    store<u64>(COLUMNS + bytes(digit), diagonal | below)
  }
}

function scrambledDirection(directions: usize, index: i32): u64 {
  const direction = load<u32>(directions + (index << 2))
  let result: u64 = 0
  for (let digit = 0; digit <= index; digit++) {
    result ^= load<u64>(COLUMNS + bytes(digit)) & (0 - (((direction >> (31 - digit)) & 1) as u64))
  }
  return result
}

/**
 * Owen's scramble: each digit is flipped by its own random bit for every value of the preceding digits. One hash
 * supplies the bits of a subtree six digits deep. Points differ within 30 digits, so later digits are simply random.
 */
function nestedScramble(key: u64, bits: u64): u64 {
  const digits = ((bits & FRACTION) >> 22) | (1 << 30)
  let flips: u64 = 0
  for (let rest = 30; rest > 0; rest -= 6) {
    const randomBits = hash(key, digits >> rest)
    const leaf = ((digits >> (rest - 6)) & 63) | 64
    for (let below = 6; below > 0; below--) flips = (flips << 1) | ((randomBits >> (leaf >> below)) & 1)
  }
  return ONE | (((digits ^ flips) << 22) & FRACTION) | (hash(key, digits) >> 42) | 1
}

/**
 * Points `first` to `first + width` of one replication, a row for each dimension. `width` is a power of two that
 * divides `first`. `randomization` is 0 for the digital shift, 1 for the linear scramble, 2 for the nested one.
 */
export function sobol(
  out: usize,
  directions: usize,
  dimensions: i32,
  first: i32,
  width: i32,
  randomization: i32,
  seed: f64,
  replication: f64,
): void {
  const replicationKey = streamKey(seed, PURPOSE, replication)
  const digits = 32 - clz(first + width - 1)
  const size = bytes(width)
  const one = splat(1)
  for (let dimension = 0; dimension < dimensions; dimension++, out += size, directions += DIGITS * 4) {
    const key = hash(replicationKey, dimension)
    drawColumns(key, digits, randomization == LINEAR)
    let start = ONE | 1 | (randomization == NESTED ? 0 : hash(key, 0) & FRACTION)
    for (let rest = first; rest != 0; rest &= rest - 1) start ^= scrambledDirection(directions, ctz(rest))
    store<u64>(out, start)
    store<u64>(out, start ^ scrambledDirection(directions, 0), 8)
    for (let done = PAIR, digit = 1; done < size; done <<= 1, digit++) {
      const direction = i64x2.splat(scrambledDirection(directions, digit))
      for (let at = out; at < out + done; at += PAIR) put(at + done, v128.xor(get(at), direction))
    }
    if (randomization == NESTED) {
      for (let at = out; at < out + size; at += 8) store<u64>(at, nestedScramble(key, load<u64>(at)))
    }
    for (let at = out; at < out + size; at += PAIR) put(at, sub(get(at), one))
  }
}
