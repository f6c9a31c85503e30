// Halton points under the four randomisations of Liu's section 2.5. Each random choice is a hash of its position
// (counter-based), so any range of any replication can be generated without tables.
import { bytes } from './lanes'
import { hash, streamKey, toUniform } from './random'

const SHIFT = 0
const LINEAR = 1
const NESTED = 2
const PURPOSE = 101
const SHUFFLE_ROUNDS = 12

/** The digits of the current point's index, lowest first, and what each is mapped to. */
const DIGITS = memory.data(64 * 4, 4)
const MAPPED = memory.data(64 * 4, 4)

function digitAt(table: usize, place: i32): u32 {
  return load<u32>(table + (place << 2))
}

function setDigit(table: usize, place: i32, digit: u32): void {
  store<u32>(table + (place << 2), digit)
}

function below(word: u64, bound: u32): u32 {
  return (((word >> 32) * (bound as u64)) >> 32) as u32
}

/** A random permutation of the digits: the swap-or-not shuffle, then a rotation that makes each image uniform. */
function permute(key: u64, digit: u32, base: u32): u32 {
  for (let round = 1; base > 2 && round <= SHUFFLE_ROUNDS; round++) {
    const roundKey = hash(key, round)
    const pivot = below(roundKey, base)
    const partner = pivot >= digit ? pivot - digit : pivot + base - digit
    digit = select(partner, digit, (hash(roundKey, max(digit, partner)) & 1) == 1)
  }
  return (digit + below(hash(key, 0), base)) % base
}

/** A random lower triangular matrix with a nonzero diagonal, by columns. */
const MATRIX = memory.data(32 * 32 * 4, 4)

/** Draws the matrix, and maps the first point's digits by it, plus a random constant. */
function startLinear(key: u64, base: u32, places: i32, known: i32): void {
  for (let place = 0; place < places; place++) {
    const rowKey = hash(key, place)
    let sum = below(hash(rowKey, 0), base) as u64
    for (let column = 0; column <= place && column < known; column++) {
      const word = hash(rowKey, column + 1)
      const entry = column == place ? 1 + below(word, base - 1) : below(word, base)
      setDigit(MATRIX, column * 32 + place, entry)
      sum += (entry as u64) * digitAt(DIGITS, column)
    }
    setDigit(MAPPED, place, (sum % base) as u32)
  }
}

/** Each digit that changed rose by one, modulo the base, so its column is added once. */
function advanceLinear(base: u32, places: i32, changed: i32): void {
  for (let column = 0; column < changed; column++) {
    for (let place = column; place < places; place++) {
      const sum = digitAt(MAPPED, place) + digitAt(MATRIX, column * 32 + place)
      setDigit(MAPPED, place, select(sum - base, sum, sum >= base))
    }
  }
}

/** A per-call cache of permuted digits for small bases. Each is stored plus one, so that zero means absent. */
const MAX_CACHED_BASE: u32 = 256
const IMAGES = memory.data(32 * 256 * 4, 4)

function permutedDigit(key: u64, place: i32, base: u32): u32 {
  const digit = digitAt(DIGITS, place)
  if (base > MAX_CACHED_BASE) return permute(hash(key, place), digit, base)
  const slot = place * base + digit
  if (digitAt(IMAGES, slot) == 0) setDigit(IMAGES, slot, 1 + permute(hash(key, place), digit, base))
  return digitAt(IMAGES, slot) - 1
}

/** Owen's nested scramble: each digit has its own permutation for every value of the preceding digits. */
function mapNested(key: u64, base: u32, places: i32): void {
  for (let place = 0; place < places; place++) {
    const digit = digitAt(DIGITS, place)
    setDigit(MAPPED, place, permute(hash(key, base), digit, base))
    key = hash(key, digit)
  }
}

/** Adds one to the index, and returns how many of its digits changed. */
function increment(base: u32): i32 {
  let place = 0
  for (; digitAt(DIGITS, place) == base - 1; place++) setDigit(DIGITS, place, 0)
  setDigit(DIGITS, place, digitAt(DIGITS, place) + 1)
  return place + 1
}

function digitsToSpan(span: f64, base: u32): i32 {
  let places = 1
  for (let reach = base as f64; reach < span; reach *= base) places++
  return places
}

/**
 * One coordinate of the points from `first` on, in a replication of at most `span` points. `randomization` is 0 for
 * the shift, 1 for linear scrambling, 2 for nested scrambling and 3 for digit permutation.
 */
export function halton(
  out: usize,
  base: u32,
  first: u32,
  count: i32,
  span: f64,
  randomization: i32,
  seed: f64,
  replication: f64,
): void {
  const key = hash(streamKey(seed, PURPOSE, replication), base)
  const known = digitsToSpan(span, base)
  // The index has only zeros past its `known` digits. Linear scrambling still varies there; the others give a uniform
  // remainder.
  const places = randomization == LINEAR ? digitsToSpan(4294967296, base) : known
  memory.fill(DIGITS, 0, 64 * 4)
  for (let rest = first, place = 0; rest > 0; rest /= base, place++) setDigit(DIGITS, place, rest % base)
  const common = toUniform(hash(~key, 0))
  const inverseBase = 1.0 / (base as f64)
  if (randomization == LINEAR) startLinear(key, base, places, known)
  if (base <= MAX_CACHED_BASE) memory.fill(IMAGES, 0, places * base * 4)
  for (let point = 0; point < count; point++) {
    const changed = point == 0 ? known : min(increment(base), known)
    if (randomization == NESTED) mapNested(key, base, places)
    else if (randomization == LINEAR) advanceLinear(base, places, point == 0 ? 0 : changed)
    else {
      for (let place = 0; place < changed; place++) {
        setDigit(
          MAPPED,
          place,
          randomization == SHIFT ? digitAt(DIGITS, place) : permutedDigit(key, place, base),
        )
      }
    }
    let x =
      randomization == SHIFT ? 0.0 : randomization == NESTED ? toUniform(hash(~key, first + point)) : common
    for (let place = places - 1; place >= 0; place--) x = (x + digitAt(MAPPED, place)) * inverseBase
    if (randomization == SHIFT) x += common - floor(x + common)
    store<f64>(out + bytes(point), min(max(x, 1e-16), 1 - 1.2e-16))
  }
}
