import type { SampleFiles } from './sample'

/** Dingec and Hormann (2014), Table 1. */
const CONTRACTS = [
  { maturity: 30, fixings: 30, strikes: [200, 400, 600] },
  { maturity: 1, fixings: 12, strikes: [50, 100, 150] },
]
const [SHIFTS, POINTS] = [50, 1021]

export function asianGreeks(): SampleFiles {
  const lattice = { sampler: 'lattice', samples: SHIFTS, points: POINTS, construction: 'pca' } as const
  const random = { sampler: 'random', samples: SHIFTS * POINTS } as const
  return {
    id: 'asian-greeks',
    analysis: {
      version: 2,
      title: 'Asian calls with delta and gamma',
      description:
        "Rebuilds Dingec and Hörmann's Table 1: six Asian calls on lattice and random points, with and without their control variates. The parameters are the paper's.",
      market: { rate: 0.05, assets: [{ name: 'Stock', spot: 100 }] },
      models: [{ name: 'Black-Scholes', type: 'black-scholes', factors: { Stock: { vol: 0.5 } } }],
      trades: CONTRACTS.flatMap(({ maturity, fixings, strikes }) =>
        strikes.map((strike) => ({
          name: `${maturity}-year call ${strike}`,
          type: 'asian' as const,
          asset: 'Stock',
          right: 'call' as const,
          strike,
          maturity,
          fixings,
        })),
      ),
      methods: [
        { name: 'RQMC+CV', estimator: 'curran', ...lattice },
        { name: 'MC+CV', estimator: 'curran', ...random },
        { name: 'Naive RQMC', estimator: 'direct', ...lattice },
        { name: 'Naive MC', estimator: 'direct', ...random },
      ],
      settings: { seed: 1, greeks: true },
    },
  }
}
