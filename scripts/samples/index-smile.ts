import { chainCsv, FILE, SPOT, TODAY } from './option-chain'
import type { SampleFiles } from './sample'

const ZERO_RATES = [
  { time: 0.25, rate: 0.042 },
  { time: 0.5, rate: 0.041 },
  { time: 1, rate: 0.04 },
  { time: 2, rate: 0.038 },
]

export function indexSmile(): SampleFiles {
  const terms = { asset: 'Index', maturity: '2025-12-19' }
  const fixings = { from: '2025-01-19', to: terms.maturity, every: '1m', roll: 'modified-following' } as const
  return {
    id: 'index-smile',
    marketFiles: { [FILE]: chainCsv() },
    analysis: {
      version: 2,
      title: 'Local volatility on a yield curve',
      description:
        'Takes the forwards and the smile from an option chain, reprices its listed options, and prices an Asian with risk by pillar. The chain is simulated.',
      market: {
        date: TODAY,
        currency: 'USD',
        rate: { zero: ZERO_RATES },
        assets: [{ name: 'Index', spot: SPOT, forwards: 'chain', chain: { file: FILE } }],
      },
      models: [{ name: 'Local volatility', type: 'local-volatility', calibrate: {} }],
      trades: [
        { name: 'Listed put 900', type: 'vanilla', right: 'put', strike: 900, ...terms },
        { name: 'Listed call 1100', type: 'vanilla', right: 'call', strike: 1100, ...terms },
        { name: 'Asian put 950', type: 'asian', right: 'put', strike: 950, fixings, ...terms },
        { name: 'Forward 1000', type: 'forward', strike: 1000, ...terms },
      ],
      methods: [{ name: 'Auto', estimator: 'auto' }],
      settings: { seed: 1, tolerance: 0.005, greeks: true },
    },
  }
}
