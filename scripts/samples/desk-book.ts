import type { AnalysisFile, SampleFiles } from './sample'

const MATURITY = '2025-12-31'

const TRADES: AnalysisFile['trades'] = [
  {
    name: 'US quanto call',
    type: 'quanto',
    asset: 'US equity',
    style: 'fixed-rate',
    right: 'call',
    strike: 205,
    maturity: MATURITY,
    quantity: 1000,
  },
  {
    name: 'Europe Asian put',
    type: 'asian',
    asset: 'Europe equity',
    right: 'put',
    strike: 100,
    fixings: 12,
    maturity: MATURITY,
    quantity: 3000,
  },
  {
    name: 'Short basket call',
    type: 'basket',
    weights: { 'Europe equity': 1, 'US equity': 0.5 },
    right: 'call',
    strike: 210,
    maturity: MATURITY,
    quantity: -800,
  },
]

export function deskBook(): SampleFiles {
  const model = 'Desk marks'
  const trade = 'Short basket call'
  return {
    id: 'desk-book',
    analysis: {
      version: 2,
      title: 'A small book: Greeks, scenarios and studies',
      description:
        'A quanto, an Asian and a basket held in euros, with their Greeks, a spot ladder, a profit and loss heat map and studies of convergence. The market is invented.',
      market: {
        date: '2024-12-31',
        currency: 'EUR',
        rate: 0.025,
        assets: [
          { name: 'Europe equity', spot: 100, dividendYield: 0.03 },
          { name: 'US equity', spot: 200, dividendYield: 0.013, currency: 'USD' },
        ],
        currencies: [{ name: 'USD', spot: 0.96, rate: 0.042 }],
      },
      models: [
        {
          name: model,
          type: 'black-scholes',
          factors: { 'Europe equity': { vol: 0.18 }, 'US equity': { vol: 0.21 }, USD: { vol: 0.08 } },
          correlation: {
            names: ['Europe equity', 'US equity', 'USD'],
            matrix: [
              [1, 0.6, -0.1],
              [0.6, 1, -0.25],
              [-0.1, -0.25, 1],
            ],
          },
        },
      ],
      trades: TRADES,
      methods: [
        { name: 'Auto', estimator: 'auto' },
        { name: 'Sobol', estimator: 'direct', sampler: 'sobol', samples: 16, points: 1024 },
      ],
      studies: [
        { name: 'Spot ladder', type: 'spot-ladder', model },
        { name: 'Spot by volatility', type: 'heat-map', model },
        { name: 'Convergence of the basket', type: 'convergence', trade, model, methods: ['Sobol'] },
        { name: 'Paths of the Asian', type: 'path-fan', trade: 'Europe Asian put', model },
        { name: 'Payoffs of the basket', type: 'payoff-distribution', trade, model },
      ],
      settings: { seed: 1, tolerance: 0.001, greeks: true },
    },
  }
}
