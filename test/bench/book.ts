// The largest value at risk that is allowed, on simulated histories: its time and its peak memory.
import { formatSeconds } from '../../src-engine/base/format'
import { plainNormals } from '../pricing/desk'
import { range } from '../validation/reference/maths'
import { report } from './measure'
import { runAnalysis, SAY_PEAK } from './processes'

const [TRADES, SCENARIOS, ASSETS, DAYS] = [5000, 10_000, 20, 501]
const dates = range(DAYS).map((day) =>
  new Date(Date.UTC(2022, 0, 3 + day + 2 * Math.floor(day / 5))).toISOString().slice(0, 10),
)
const names = range(ASSETS).map((i) => `S${i}`)

function history(name, seed) {
  const normal = plainNormals(1000 + seed)
  let level = 100
  const values = dates.map(() => (level *= Math.exp(0.01 * normal())))
  return {
    data: { name, column: 'Close', dates, values, source: { name: 'simulated', bytes: 0, sha256: '' } },
  }
}

/** A tenth are Asians, a tenth calls, and the rest forwards. */
function trade(i) {
  const terms = {
    name: `T${i}`,
    asset: names[i % ASSETS],
    strike: 90 + (i % 21),
    maturity: 0.5 + (i % 7) / 4,
    quantity: (i % 11) - 4.5,
  }
  if (i < TRADES / 10) return { ...terms, type: 'asian', right: 'call', fixings: 4 }
  return i < TRADES / 5 ? { ...terms, type: 'vanilla', right: 'call' } : { ...terms, type: 'forward' }
}

export async function largestBook() {
  const analysis = {
    version: 2,
    market: {
      date: dates.at(-1),
      rate: 0.03,
      assets: names.map((name, i) => ({ name, history: history(name, i) })),
    },
    models: [
      {
        name: 'Flat',
        type: 'black-scholes',
        factors: Object.fromEntries(names.map((name) => [name, { vol: 0.2 }])),
      },
    ],
    trades: range(TRADES).map(trade),
    studies: [
      {
        name: 'VaR',
        type: 'value-at-risk',
        model: 'Flat',
        scenarios: 'normal',
        sampler: 'random',
        count: SCENARIOS,
      },
    ],
    settings: { threads: 2 },
  }
  const { seconds, stderr } = await runAnalysis(analysis, ['--import', SAY_PEAK])
  const megabytes = Math.round(Number(stderr.trim().split('\n').at(-1)) / 1024)
  report(
    'VaR of 5,000 trades in 10,000 scenarios',
    `${formatSeconds(seconds)} and ${megabytes} MB (target under 1 GB)`,
    megabytes < 1000,
  )
}
