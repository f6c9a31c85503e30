import { bytes } from './lanes'

const GOLDEN: u64 = 0x9e3779b97f4a7c15
const TO_UNIT: f64 = 1.0 / 4503599627370496.0

/** SplitMix64's output function: a keyed hash whose results serve as independent random words. */
export function hash(key: u64, index: u64): u64 {
  let z = key + (index + 1) * GOLDEN
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb
  return z ^ (z >> 31)
}

/** The key of one random stream. `purpose` separates the different uses of one seed. */
export function streamKey(seed: f64, purpose: i32, unit: f64): u64 {
  return hash(hash(hash(0, seed as u64), purpose), unit as u64)
}

/** Strictly between 0 and 1. */
export function toUniform(word: u64): f64 {
  return (((word >> 12) as i64 as f64) + 0.5) * TO_UNIT
}

// The state of xoshiro256++ (Blackman and Vigna).
let state0: u64 = 0
let state1: u64 = 0
let state2: u64 = 0
let state3: u64 = 0

export function startStream(seed: f64, purpose: i32, unit: f64, part: f64): void {
  const key = hash(streamKey(seed, purpose, unit), part as u64)
  state0 = hash(key, 0)
  state1 = hash(key, 1)
  state2 = hash(key, 2)
  state3 = hash(key, 3)
}

function nextWord(): u64 {
  const word = rotl(state0 + state3, 23) + state0
  const carried = state1 << 17
  state2 ^= state0
  state3 ^= state1
  state1 ^= state2
  state0 ^= state3
  state2 ^= carried
  state3 = rotl(state3, 45)
  return word
}

function nextUniform(): f64 {
  return toUniform(nextWord())
}

export function uniforms(out: usize, count: i32): void {
  for (let i: usize = 0; i < bytes(count); i += 8) store<f64>(out + i, nextUniform())
}

// Marsaglia and Tsang's ziggurat: 256 layers of equal area under exp(-x^2 / 2), the lowest including the tail.
const LAYERS = 256
const TAIL_START: f64 = 3.654152885361009
const LAYER_AREA: f64 = 0.004928673233974658
const EDGES = memory.data(257 * 8, 8)
const HEIGHTS = memory.data(257 * 8, 8)

function gaussian(x: f64): f64 {
  return Math.exp(-0.5 * x * x)
}

function buildZiggurat(): void {
  store<f64>(EDGES, LAYER_AREA / gaussian(TAIL_START))
  let edge = TAIL_START
  for (let layer = 1; layer < LAYERS; layer++) {
    store<f64>(EDGES + bytes(layer), edge)
    store<f64>(HEIGHTS + bytes(layer), gaussian(edge))
    edge = Math.sqrt(-2 * Math.log(LAYER_AREA / edge + gaussian(edge)))
  }
  store<f64>(HEIGHTS + bytes(LAYERS), 1)
}
buildZiggurat()

function candidate(word: u64): f64 {
  return (((word as i64) >> 11) as f64) * TO_UNIT * load<f64>(EDGES + layerOf(word))
}

function layerOf(word: u64): usize {
  return bytes((word as i32) & (LAYERS - 1))
}

function insideLayer(word: u64, x: f64): bool {
  return abs(x) < load<f64>(EDGES + layerOf(word), 8)
}

function beyondTailStart(): f64 {
  while (true) {
    const excess = -Math.log(nextUniform()) / TAIL_START
    if (-2 * Math.log(nextUniform()) > excess * excess) return TAIL_START + excess
  }
}

/** The ziggurat's full rejection loop from a given first word, drawing more words on rejection. */
function normalFrom(word: u64): f64 {
  while (true) {
    const x = candidate(word)
    if (insideLayer(word, x)) return x
    const layer = layerOf(word)
    if (layer == 0) return copysign(beyondTailStart(), x)
    const floor = load<f64>(HEIGHTS + layer)
    if (floor + nextUniform() * (load<f64>(HEIGHTS + layer, 8) - floor) < gaussian(x)) return x
    word = nextWord()
  }
}

const TILE: usize = 4096
const DEFERRED = memory.data(512 * 16, 16)

/**
 * Standard normals by the ziggurat. The one candidate in seventy that needs the slow test is deferred, so that the
 * main loop has no branch.
 */
export function normals(out: usize, count: i32): void {
  const end = out + bytes(count)
  for (let start = out; start < end; start += TILE) {
    let deferred = DEFERRED
    let s0 = state0
    let s1 = state1
    let s2 = state2
    let s3 = state3
    for (let at = start, stop = min(start + TILE, end); at < stop; at += 8) {
      // `nextWord`, on a copy of the state that stays in registers.
      const word = rotl(s0 + s3, 23) + s0
      const carried = s1 << 17
      s2 ^= s0
      s3 ^= s1
      s1 ^= s2
      s0 ^= s3
      s2 ^= carried
      s3 = rotl(s3, 45)
      const x = candidate(word)
      store<f64>(at, x)
      store<u64>(deferred, word)
      store<usize>(deferred, at, 8)
      deferred += (!insideLayer(word, x) as usize) << 4
    }
    state0 = s0
    state1 = s1
    state2 = s2
    state3 = s3
    for (let entry = DEFERRED; entry < deferred; entry += 16) {
      store<f64>(load<usize>(entry, 8), normalFrom(load<u64>(entry)))
    }
  }
}

/** A chi variate, the length of a standard normal vector of that dimension, by Marsaglia and Tsang's gamma method. */
export function chi(dimension: i32): f64 {
  if (dimension == 1) return abs(normalFrom(nextWord()))
  const d = 0.5 * dimension - 1.0 / 3.0
  const c = 1 / Math.sqrt(9 * d)
  while (true) {
    const x = normalFrom(nextWord())
    const root = 1 + c * x
    const v = root * root * root
    if (root > 0 && Math.log(nextUniform()) < 0.5 * x * x + d - d * v + d * Math.log(v))
      return Math.sqrt(2 * d * v)
  }
}
