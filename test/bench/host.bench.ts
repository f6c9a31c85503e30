// After a build: `npx tsx test/bench/host.bench.ts`. Measures the command line's start, how soon Cancel takes
// hold, how time and memory grow with the job, and how quickly input past a limit is refused.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { EngineService } from '../../src-engine/host/service'
import { built } from '../built'
import { callAnalysis, endlessAnalysis, setField } from '../schema/examples'

const folder = mkdtempSync(join(tmpdir(), 'quantoscope-'))
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]
const many = <T>(count: number, make: (i: number) => T) => Array.from({ length: count }, (_, i) => make(i))
const dayAfter1900 = (days: number) => new Date(Date.UTC(1900, 0, 1 + days)).toISOString().slice(0, 10)

function write(name: string, content: object | string) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content))
  return join(folder, name)
}

/** A seeded random walk, one value a day. */
function history(points: number, seed: number) {
  let [state, level] = [seed + 1, 100]
  const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
  const values = many(points, () => (level *= Math.exp(0.02 * (uniform() + uniform() + uniform() - 1.5))))
  const source = { name: 'simulated.csv', bytes: 0, sha256: '' }
  return { data: { name: 'A', column: 'Close', dates: many(points, dayAfter1900), values, source } }
}

function fittedBasket(factors: number, points: number, type = 'black-scholes') {
  const assets = many(factors, (i) => ({ name: `A${i}`, spot: 100, history: history(points, i) }))
  const weights = Object.fromEntries(assets.map(({ name }) => [name, 1 / factors]))
  return callAnalysis({
    market: { date: dayAfter1900(points - 1), rate: 0.03, assets },
    models: [{ name: 'Fitted', type, calibrate: {} }],
    trades: [{ name: 'Basket', type: 'basket', weights, right: 'call', strike: 100, maturity: 1 }],
    methods: plain(100_000),
  })
}

const plain = (samples: number) => [{ name: 'Plain', estimator: 'direct', sampler: 'random', samples }]
const asian = (fixings: number, i = 0) => ({
  ...callAnalysis().trades[0],
  name: `T${i}`,
  type: 'asian',
  strike: 90 + i / 100,
  fixings,
})

const USAGE = write(
  'usage.cjs',
  `process.on('exit', () => require('fs').writeSync(3, JSON.stringify(process.resourceUsage())))`,
)

/** The medians of five runs of the command line. */
function measure(content: object | string, expectedStatus: number, ...flags: string[]) {
  const words = [
    '-r',
    USAGE,
    built('cli/quantoscope.cjs'),
    'run',
    write('analysis.json', content),
    '--json',
    ...flags,
  ]
  const runs = many(5, () => {
    const started = performance.now()
    const { status, output } = spawnSync(process.execPath, words, {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    })
    if (status !== expectedStatus) throw new Error(`Status ${status}: ${output[2]}`)
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(String(output[3]))
    return [(performance.now() - started) / 1e3, (userCPUTime + systemCPUTime) / 1e6, maxRSS / 1024]
  })
  const [wall, cpu, memory] = many(3, (i) => median(runs.map((run) => run[i])))
  return `${wall.toFixed(2)} s, ${cpu.toFixed(2)} s of CPU, ${memory.toFixed(0)} MB`
}

/** Cancels a running request, and watches for the last 25 ms in which the process was still busy. */
async function timeCancel(name: string, input: object, files = {}) {
  const service = new EngineService(() => new Worker(built('engine/worker.cjs')))
  const controller = new AbortController()
  const answer = service.serve({ kind: 'request', name, input, files }, { signal: controller.signal })
  const finished = await Promise.race([answer.then(() => true), sleep(1500)])
  if (finished) throw new Error(`The ${name} request ended before it could be cancelled.`)
  const asked = performance.now()
  controller.abort()
  await answer.catch(() => {})
  const answered = performance.now() - asked
  // Idle is the start of the first quiet tenth of a second: a later collection of garbage is not the work going on.
  let quiet = answered
  while (performance.now() - asked - quiet < 100) {
    const before = process.cpuUsage()
    await sleep(25)
    const { user, system } = process.cpuUsage(before)
    if (user + system > 5000) quiet = performance.now() - asked
  }
  service.close()
  return `answered in ${answered.toFixed(0)} ms, idle after ${quiet.toFixed(0)} ms`
}

function hundredMegabyteTable() {
  const row = many(250, (i) => (100 + i / 7).toFixed(5)).join(',')
  const header = `Date,${many(250, (i) => `S${i}`).join(',')}\n`
  return write('wide.csv', header + many(40_000, (day) => `${dayAfter1900(day)},${row}\n`).join(''))
}

console.log('Start to price, an Asian of 12 fixings to 1 bp')
console.log(`  ${measure(callAnalysis({ trades: [asian(12)], settings: { tolerance: 1e-4 } }), 0)}`)

console.log('Cancel')
console.log(`  a run: ${await timeCancel('run', { analysis: endlessAnalysis() })}`)
console.log(`  a fit: ${await timeCancel('run', { analysis: fittedBasket(30, 5000, 'ngarch') })}`)
const table = { table: hundredMegabyteTable() }
console.log(`  an import: ${await timeCancel('inspectFile', { handle: 'table', options: {} }, table)}`)

console.log('The usual size and ten times it, on one thread')
const JOBS: [string, number, (size: number) => object][] = [
  ['trades', 500, (size) => callAnalysis({ trades: many(size, (i) => asian(12, i)) })],
  ['samples', 1e7, (size) => callAnalysis({ methods: plain(size) })],
  ['steps', 250, (size) => callAnalysis({ trades: [asian(size)], methods: plain(100_000) })],
  ['factors', 10, (size) => fittedBasket(size, 2500)],
  ['days of history', 2500, (size) => fittedBasket(10, size)],
]
for (const [what, usual, make] of JOBS) {
  for (const size of [usual, 10 * usual])
    console.log(`  ${size} ${what}: ${measure(make(size), 0, '--threads', '1')}`)
}

console.log('Refused past a limit')
console.log(`  a billion fixings: ${measure(setField(callAnalysis(), 'trades.0', asian(1e9)), 2)}`)
console.log(
  `  150,000 empty trades: ${measure(callAnalysis({ trades: many(150_000, () => ({ type: 'asian' })) }), 2)}`,
)
console.log(`  30 million trades: ${measure(`{"trades": [${'{},'.repeat(3e7)}{}]}`, 2)}`)
rmSync(folder, { recursive: true })
