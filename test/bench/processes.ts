// The built command line, as a user runs it: its start, its threads and its memory.
import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { formatSeconds } from '../../src-engine/base/format'
import { built } from '../built'
import { direct } from '../pricing/desk'
import { CASES } from './cases'
import { median, report } from './measure'

export const SAY_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))'

const execute = promisify(execFile)

export async function runAnalysis(analysis, nodeFlags) {
  const folder = mkdtempSync(join(tmpdir(), 'quantoscope-'))
  const file = join(folder, 'analysis.json')
  writeFileSync(file, JSON.stringify(analysis))
  const start = performance.now()
  const command = [...nodeFlags, built('cli/quantoscope.cjs'), 'run', file, '--json']
  const { stdout, stderr } = await execute(process.execPath, command, { maxBuffer: 2 ** 28 })
  const seconds = (performance.now() - start) / 1000
  rmSync(folder, { recursive: true })
  return { seconds, row: JSON.parse(stdout).results[0], stderr }
}

function run(name, method, threads, nodeFlags = []) {
  const { parts, tolerance } = CASES[name]
  const named = (entry) => [{ name: 'One', ...entry }]
  const lists = { models: named(parts.model), trades: named(parts.trade), methods: named(method) }
  return runAnalysis(
    { version: 1, market: parts.market, ...lists, settings: { tolerance, threads } },
    nodeFlags,
  )
}

async function inTurn(count, make) {
  const results = []
  while (results.length < count) results.push(await make())
  return results
}

async function coldStart() {
  const seconds = median((await inTurn(5, () => run('asian-12', {}))).map((result) => result.seconds))
  report('asian-12, from a cold start', `${formatSeconds(seconds)} (target 0.4 s)`, seconds <= 0.4)
}

/** Two separate processes with half the paths each show what the machine's two cores can give at best. */
async function twoThreads() {
  const rowOf = async (samples, threads) =>
    (await run('ngarch-120', direct('random', { samples }), threads)).row
  const rounds = await inTurn(5, async () => {
    const [one, two] = [await rowOf(6e6, 1), await rowOf(6e6, 2)]
    if (one.price.value !== two.price.value) throw new Error('The threads changed the digits.')
    const [first, second] = await Promise.all([rowOf(3e6, 1), rowOf(3e6, 1)])
    return [one.seconds, two.seconds, (first.seconds + second.seconds) / 2]
  })
  const [one, two, apart] = [0, 1, 2].map((i) => median(rounds.map((round) => round[i])))
  const detail = `${formatSeconds(two)} against ${formatSeconds(one)}; ${(one / two).toFixed(2)}× (target 1.8×)`
  report('two threads against one', `${detail}; two processes ${(one / apart).toFixed(2)}×`, one / two >= 1.8)
}

async function peakMemory() {
  const megabytes = async (samples) => {
    const { stderr } = await run('basket-30', direct('random', { samples }), 2, ['--import', SAY_PEAK])
    return Math.round(Number(stderr.trim().split('\n').at(-1)) / 1024)
  }
  const [small, large] = [await megabytes(1e6), await megabytes(1e8)]
  const detail = `${small} MB at 10^6 paths, ${large} MB at 10^8 (target the same, under 300 MB)`
  report('peak memory', detail, large < Math.min(300, 1.1 * small))
}

export async function commandLine() {
  await coldStart()
  await twoThreads()
  await peakMemory()
}
