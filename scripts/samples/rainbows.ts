import { listOf } from '../../src-engine/base/collections'
import { matrixOf } from '../../src-engine/numerics/matrix'
import { fourSamplers } from './four-samplers'
import type { SampleFiles } from './sample'

/** Teng and Zhao (2021), section VI: spots of 90, 95, 100 and so on, each correlated with the one 5 along. */
const COUNT = 10
const NAMES = listOf(COUNT, (i) => `S${i + 1}`)
const SPOTS = listOf(COUNT, (i) => 90 + 5 * i)
const CORRELATION = matrixOf(COUNT, COUNT, (i, j) => (i === j ? 1 : Math.abs(i - j) === COUNT / 2 ? 0.5 : 0))

export function rainbows(): SampleFiles {
  const onPair = { type: 'rainbow' as const, assets: ['S1', 'S6'], maturity: 1 }
  const onAll = { ...onPair, assets: NAMES }
  return {
    id: 'rainbows',
    analysis: {
      version: 2,
      title: 'Ten rainbow payoffs',
      description:
        "Every payoff of Teng and Zhao's Table 13 on their ten assets, by their four estimators and by Auto. The market is the paper's; the strikes are chosen for illustration.",
      market: { rate: 0, assets: NAMES.map((name, i) => ({ name, spot: SPOTS[i] })) },
      models: [
        {
          name: 'Black-Scholes',
          type: 'black-scholes',
          factors: Object.fromEntries(NAMES.map((name) => [name, { vol: 0.25 }])),
          correlation: { names: NAMES, matrix: CORRELATION },
        },
      ],
      trades: [
        { name: 'Exchange', payoff: 'exchange', ...onPair },
        { name: 'Spread', payoff: 'spread', strike: 25, ...onPair },
        { name: 'Best of', payoff: 'best-of', ...onAll },
        { name: 'Worst of', payoff: 'worst-of', ...onAll },
        { name: 'Call on the maximum', payoff: 'max', strike: 160, ...onAll },
        { name: 'Call on the minimum', payoff: 'min', strike: 90, ...onPair },
        { name: 'Multi-strike', payoff: 'multi-strike', strikes: SPOTS, ...onAll },
        { name: 'Madonna', payoff: 'madonna', strikes: SPOTS, strike: 80, ...onAll },
        { name: 'Pyramid', payoff: 'pyramid', strikes: SPOTS, strike: 220, ...onAll },
        {
          name: 'Average',
          type: 'basket',
          weights: Object.fromEntries(NAMES.map((name) => [name, 1 / COUNT])),
          right: 'call',
          strike: 112.5,
          maturity: 1,
        },
      ],
      methods: [{ name: 'Auto', estimator: 'auto' }, ...fourSamplers(5000)],
      settings: { seed: 1, tolerance: 0.001 },
    },
  }
}
