// Times the fits on simulated data: `npx tsx test/bench/calibration.bench.ts [--large]`.
// Each figure is the CPU time of resolving an analysis that has not been fitted before. The first includes warming up.
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { quotedAsset, SURFACES } from '../calibration/heston-quotes'
import { analysisOf, assetsWith, chain, EGARCH, garchReturns, NGARCH } from '../calibration/simulated'
import { simulatedQuotes } from '../calibration/ssvi-quotes'

const TEN_YEARS = 2520
const TARGET_SECONDS = 1

function time(label: string, analysis) {
  const start = process.cpuUsage()
  const [{ warnings }] = resolveAnalysis(analysis).models
  const { user, system } = process.cpuUsage(start)
  const seconds = (user + system) / 1e6
  console.log(`${label.padEnd(44)}${seconds.toFixed(3).padStart(8)} s   ${warnings.join(' ')}`)
  return seconds
}

function timeGarch(type: 'ngarch' | 'egarch', count: number, seed: number, remark = '') {
  const factors = Array.from({ length: count }, (_, i) => (type === 'ngarch' ? NGARCH : EGARCH)[i % 3])
  const assets = assetsWith(garchReturns(factors, TEN_YEARS, 0.3, seed))
  return time(`${type}, ${count} factors, ten years${remark}`, analysisOf(assets, { type, calibrate: {} }))
}

const cold = timeGarch('ngarch', 2, 1, ', cold')
timeGarch('ngarch', 2, 2)
timeGarch('egarch', 2, 3)
for (const count of process.argv.includes('--large') ? [10, 20, 40] : [10]) {
  timeGarch('ngarch', count, 4)
  timeGarch('egarch', count, 5)
}
time(
  'heston, 15 quotes',
  analysisOf([quotedAsset(SURFACES[0])], { type: 'heston', calibrate: {} }, { rate: 0.03 }),
)

const expiries = Array.from({ length: 36 }, (_, i) => 2 * (i + 1) + Math.round(i ** 3 / 50))
time(
  'local volatility, 36 expiries, 5,760 quotes',
  analysisOf([{ name: 'A', spot: 100, chain: chain(simulatedQuotes(expiries, 160)) }], {
    type: 'local-volatility',
    calibrate: {},
  }),
)

console.log(
  `The cold two-factor NGARCH fit ${cold < TARGET_SECONDS ? 'meets' : 'MISSES'} its target of ${TARGET_SECONDS} s.`,
)
process.exitCode = cold < TARGET_SECONDS ? 0 : 1
