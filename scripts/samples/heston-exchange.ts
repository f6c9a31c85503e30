import type { SampleFiles } from './sample'

const ESTIMATORS = [
  ['Plain Monte Carlo', 'direct'],
  ['Function control', 'function-control'],
  ['Conditional', 'conditional'],
  ['Martingale control', 'martingale-control'],
  ['Hedge control', 'hedge-control'],
] as const

/** These parameters reproduce the error ratios that Liang and Xu (2019) quote. They are not taken from it. */
export function hestonExchange(): SampleFiles {
  const shared = { reversion: 2, volOfVol: 0.2, spotVolCorrelation: -0.5 }
  return {
    id: 'heston-exchange',
    analysis: {
      version: 2,
      title: 'Exchange option under Heston',
      description:
        "Five estimators on equal numbers of paths, from plain Monte Carlo through Liang and Xu's controls to the hedge control. The parameters are inferred from their results and are not the paper's.",
      market: {
        rate: 0.05,
        assets: [
          { name: 'S1', spot: 30 },
          { name: 'S2', spot: 30 },
        ],
      },
      models: [
        {
          name: 'Heston',
          type: 'heston',
          stepsPerYear: 100,
          factors: {
            S1: { variance: 0.01, meanVariance: 0.015, ...shared },
            S2: { variance: 0.04, meanVariance: 0.05, ...shared },
          },
          correlation: {
            names: ['S1', 'S2'],
            matrix: [
              [1, 0],
              [0, 1],
            ],
          },
        },
      ],
      trades: [{ name: 'S1 for S2', type: 'rainbow', payoff: 'exchange', assets: ['S1', 'S2'], maturity: 1 }],
      methods: ESTIMATORS.map(([name, estimator]) => ({
        name,
        estimator,
        sampler: 'random',
        samples: 20_000,
      })),
      settings: { seed: 1 },
    },
  }
}
