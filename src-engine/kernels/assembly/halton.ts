// Halton's points under the four randomisations of Liu's section 2.5. Each random choice is a hash of the place where
// it is needed, so that any stretch of any copy can be made without tables.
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

/** Row `place` of a random lower triangular matrix with a nonzero diagonal, applied to the digits, plus a constant. */
function linearDigit(key: u64, place: i32, known: i32, base: u32): u32 {
  let sum = below(hash(key, 0), base) as u64
  for (let i = 0; i <= place && i < known; i++) {
    const word = hash(key, i + 1)
    sum += ((i == place ? 1 + below(word, base - 1) : below(word, base)) as u64) * digitAt(DIGITS, i)
  }
  return (sum % base) as u32
}

/** Adds one to the index, and returns how many of its digits changed. */
function increment(base: u32): i32 {
  let place = 0
  for (; digitAt(DIGITS, place) == base - 1; place++) store<u32>(DIGITS + (place << 2), 0)
  store<u32>(DIGITS + (place << 2), digitAt(DIGITS, place) + 1)
  return place + 1
}

function digitsToSpan(span: f64, base: u32): i32 {
  let places = 1
  for (let reach = base as f64; reach < span; reach *= base) places++
  return places
}

/** Brings the mapped digits up to date after the lowest `changed` digits of the index have changed. */
function mapDigits(randomization: i32, key: u64, base: u32, places: i32, known: i32, changed: i32): void {
  // Under the nested and linear scrambles a digit's image depends on the digits before it too.
  const stale = randomization == NESTED || randomization == LINEAR ? places : changed
  let prefixKey = key
  for (let place = 0; place < stale; place++) {
    const digit = digitAt(DIGITS, place)
    let mapped = digit
    if (randomization == LINEAR) mapped = linearDigit(hash(key, place), place, known, base)
    else if (randomization == NESTED) mapped = permute(hash(prefixKey, base), digit, base)
    else if (randomization != SHIFT) mapped = permute(hash(key, place), digit, base)
    prefixKey = hash(prefixKey, digit)
    store<u32>(MAPPED + (place << 2), mapped)
  }
}

/**
 * One coordinate of the points from `first` on, in a copy of at most `span` points. `randomization` is 0 for the
 * shift, 1 for linear, 2 for nested and 3 for one permutation a digit.
 */
export function halton(
  out: usize,
  base: u32,
  first: u32,
  count: i32,
  span: f64,
  randomization: i32,
  seed: f64,
  copy: f64,
): void {
  const key = hash(streamKey(seed, PURPOSE, copy), base)
  const known = digitsToSpan(span, base)
  // The index has only zeros past its known digits. The linear map still varies there; the others give a uniform.
  const places = randomization == LINEAR ? digitsToSpan(4294967296, base) : known
  memory.fill(DIGITS, 0, 64 * 4)
  for (let rest = first, place = 0; rest > 0; rest /= base, place++)
    store<u32>(DIGITS + (place << 2), rest % base)
  const common = toUniform(hash(~key, 0))
  const inverseBase = 1.0 / (base as f64)
  for (let point = 0, changed = places; point < count; point++, changed = min(increment(base), places)) {
    mapDigits(randomization, key, base, places, known, changed)
    let x =
      randomization == SHIFT ? 0.0 : randomization == NESTED ? toUniform(hash(~key, first + point)) : common
    for (let place = places - 1; place >= 0; place--) x = (x + digitAt(MAPPED, place)) * inverseBase
    if (randomization == SHIFT) x += common - floor(x + common)
    store<f64>(out + bytes(point), min(max(x, 1e-16), 1 - 1.2e-16))
  }
}
