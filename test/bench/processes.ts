// The built command line, as a user runs it: its start, its threads and its memory.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { formatSeconds } from '../../src-engine/analysis/format'
import { built } from '../built'
import { direct } from '../pricing/desk'
import { CASES } from './cases'
import { median, report } from './measure'

const SAY_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))'

function run(name, method, threads) {
  const { parts, tolerance } = CASES[name]
  const named = (entry) => [{ name: 'One', ...entry }]
  const analysis = {
    version: 1,
    market: parts.market,
    models: named(parts.model),
    trades: named(parts.trade),
    methods: named(method),
    settings: { tolerance, threads },
  }
  const folder = mkdtempSync(join(tmpdir(), 'quantoscope-'))
  const file = join(folder, 'analysis.json')
  writeFileSync(file, JSON.stringify(analysis))
  const start = performance.now()
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', SAY_PEAK, built('cli/quantoscope.cjs'), 'run', file, '--json'],
    { encoding: 'utf8' },
  )
  const seconds = (performance.now() - start) / 1000
  rmSync(folder, { recursive: true })
  return {
    seconds,
    row: JSON.parse(stdout).results[0],
    megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024,
  }
}

const times = (count, make) => Array.from({ length: count }, make)

export function commandLine() {
  const start = median(times(5, () => run('asian-12', {}).seconds))
  report('asian-12, from a cold start', `${formatSeconds(start)} (target 0.4 s)`, start <= 0.4)

  const pairs = times(3, () =>
    [1, 2].map((threads) => run('ngarch-120', direct('random', { samples: 8e6 }), threads).row),
  )
  if (pairs.some(([one, two]) => one.price.value !== two.price.value))
    throw new Error('The threads changed the digits.')
  const [one, two] = [0, 1].map((i) => median(pairs.map((pair) => pair[i].seconds)))
  report(
    'two threads against one',
    `${formatSeconds(two)} against ${formatSeconds(one)}; ${(one / two).toFixed(2)}× (target 1.8×)`,
    one / two >= 1.8,
  )

  const [small, large] = [1e6, 1e8].map(
    (samples) => run('basket-30', direct('random', { samples }), 2).megabytes,
  )
  const detail = `${small.toFixed(0)} MB at 10^6 paths, ${large.toFixed(0)} MB at 10^8 (target the same, under 300 MB)`
  report('peak memory', detail, large < Math.min(300, 1.25 * small))
}
