import { chainCsv, DIVIDEND_YIELD, FILE, RATE, SPOT, TODAY } from './option-chain'
import type { SampleFiles } from './sample'

export function hestonSmile(): SampleFiles {
  const terms = { asset: 'Index', maturity: '2025-06-20' }
  return {
    id: 'heston-smile',
    marketFiles: { [FILE]: chainCsv() },
    analysis: {
      version: 2,
      title: 'Heston fitted to an option chain',
      description:
        'Fits Heston, and a single implied volatility, to three expiries of quotes, and shows what the skew does to prices. The chain is simulated from a Heston model.',
      market: {
        date: TODAY,
        currency: 'USD',
        rate: RATE,
        assets: [{ name: 'Index', spot: SPOT, dividendYield: DIVIDEND_YIELD, chain: { file: FILE } }],
      },
      models: [
        { name: 'Heston', type: 'heston', calibrate: {} },
        { name: 'One implied volatility', type: 'black-scholes', calibrate: { vol: 'implied' } },
      ],
      trades: [
        { name: 'Put 900', type: 'vanilla', right: 'put', strike: 900, ...terms },
        { name: 'Call 1000', type: 'vanilla', right: 'call', strike: 1000, ...terms },
        { name: 'Call 1100', type: 'vanilla', right: 'call', strike: 1100, ...terms },
      ],
      methods: [{ name: 'Auto', estimator: 'auto' }],
      settings: { seed: 1, tolerance: 0.002 },
    },
  }
}
