// The time that `auto` takes to reach its tolerance on one thread, against the best baseline.
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { formatCount, formatSeconds } from '../../src-engine/base/format'
import { direct } from '../pricing/desk'
import { CASES } from './cases'
import { median, report, timedPricing } from './measure'

/** Longer runs are timed at this size and scaled. */
const MAX_QUANTLIB_PATHS = 2 ** 18
const PLAIN_PATHS = 100_000

function check(name, value, expected, allowed) {
  if (!(Math.abs(value - expected) <= allowed))
    throw new Error(`${name} gave ${value}, not ${expected} within ${allowed}.`)
}

function quantLib(name, { parts, price: [expected], quantLibPaths }) {
  const paths = Math.min(quantLibPaths, MAX_QUANTLIB_PATHS)
  const script = fileURLToPath(new URL('quantlib.py', import.meta.url))
  const run = spawnSync(process.env.PYTHON ?? '/usr/bin/python3', [script], {
    input: JSON.stringify({ ...parts, paths }),
    encoding: 'utf8',
  })
  if (run.status !== 0)
    throw new Error(
      `QuantLib did not run. Install Debian's quantlib-python, or set PYTHON.\n${run.error ?? run.stderr}`,
    )
  const { seconds, price, version } = JSON.parse(run.stdout)
  // This only shows that QuantLib priced the same trade. Its own error is printed.
  check(`QuantLib's ${name}`, price, expected, 1e-3 * expected)
  const size = (count) => `2^${Math.log2(count)}`
  const error = `${(1e4 * Math.abs(price / expected - 1)).toFixed(1)} bp off at ${size(paths)}`
  return {
    seconds: (seconds * quantLibPaths) / paths,
    label: `QuantLib ${version}, ${size(quantLibPaths)} paths (${error})`,
  }
}

/** Plain paths are timed on a short run, and scaled to the number that the tolerance needs. */
async function plain({ parts, tolerance, price: [expected] }) {
  const { results } = await timedPricing({ ...parts, method: direct('random', { samples: PLAIN_PATHS }) })
  const scale = (median(results.map(([row]) => row.price.halfWidth)) / (tolerance * expected)) ** 2
  return {
    seconds: scale * median(results.map(([row]) => row.priceSeconds)),
    label: `plain, ${(scale * PLAIN_PATHS).toPrecision(2)} paths`,
  }
}

export async function timeToAccuracy() {
  for (const [name, entry] of Object.entries(CASES)) {
    const {
      parts,
      tolerance,
      price: [expected, error],
      target,
    } = entry
    const { seconds, results } = await timedPricing({ ...parts, settings: { tolerance } })
    for (const [{ price }] of results) {
      check(name, price.value, expected, 5 * Math.hypot(price.stdError, error))
      check(`The half-width of ${name}`, price.halfWidth, 0, tolerance * price.value)
    }
    const baseline = entry.quantLibPaths ? quantLib(name, entry) : await plain(entry)
    const ratio = baseline.seconds / seconds
    const ours = `${formatSeconds(seconds)} on ${formatCount(median(results.map(([row]) => row.paths)))} paths`
    report(
      name,
      `${ours}; ${baseline.label}: ${formatSeconds(baseline.seconds)}; ${formatCount(ratio)}× (target ${target}×)`,
      ratio >= target,
    )
  }
}
