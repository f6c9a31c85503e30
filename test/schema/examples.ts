/** Black and Scholes's price of a call: spot and strike 100, rate 5%, volatility 20%, one year. */
export const CALL_PRICE = 10.450583572185565

export function callAnalysis(changes = {}) {
  return {
    version: 2,
    market: { rate: 0.05, assets: [{ name: 'A', spot: 100 }] },
    models: [{ name: 'Flat', type: 'black-scholes', factors: { A: { vol: 0.2 } } }],
    trades: [{ name: 'Call', type: 'vanilla', asset: 'A', right: 'call', strike: 100, maturity: 1 }],
    ...changes,
  }
}

/** The call by ten thousand million paths, which no test waits for. */
export const endlessAnalysis = () =>
  callAnalysis({
    methods: [{ name: 'Plain', estimator: 'direct', sampler: 'random', samples: 1e10 }],
    settings: { maxSeconds: 3600, threads: 2 },
  })

/** A sound analysis with one of nearly everything. */
export function richAnalysis() {
  const source = { name: 'a.csv', bytes: 60, sha256: '0'.repeat(64) }
  const data = { name: 'A', column: 'Close', dates: ['2024-01-02', '2024-01-03'], values: [99, 100], source }
  const call = { right: 'call', strike: 100, maturity: 1 }
  return {
    version: 2,
    title: 'One of everything',
    market: {
      date: '2024-01-03',
      currency: 'EUR',
      rate: 0.03,
      assets: [
        { name: 'A', history: { data } },
        { name: 'B', spot: 50, currency: 'USD', dividendYield: 0.01 },
      ],
      currencies: [{ name: 'USD', spot: 0.9, rate: 0.05 }],
    },
    models: [
      {
        name: 'Flat',
        type: 'black-scholes',
        factors: { A: { vol: 0.2 }, B: { vol: 0.3 }, USD: { vol: 0.1 } },
        correlation: {
          names: ['A', 'B', 'USD'],
          matrix: [
            [1, 0.5, 0],
            [0.5, 1, -0.2],
            [0, -0.2, 1],
          ],
        },
      },
    ],
    trades: [
      { name: 'Vanilla', type: 'vanilla', asset: 'A', ...call },
      {
        name: 'Quanto',
        type: 'quanto',
        asset: 'B',
        style: 'fixed-rate',
        ...call,
        barrier: { lower: 30, upper: 120, knock: 'out', observations: 4 },
      },
      { name: 'Basket', type: 'basket', weights: { A: 1, B: -1 }, ...call },
      { name: 'Asian', type: 'asian', asset: 'A', fixings: [0.25, '2024-09-02'], pastFixings: [98], ...call },
      {
        name: 'Rainbow',
        type: 'rainbow',
        payoff: 'pyramid',
        assets: ['A', 'B'],
        strikes: [100, 50],
        ...call,
      },
    ],
    methods: [{ name: 'Sobol', estimator: 'direct', sampler: 'sobol', samples: 4, points: 64 }],
    settings: { seed: 7, tolerance: 0.01 },
  }
}

/** Sets the field at a path such as `trades.0.strike`. Undefined removes it. */
export function setField(root, path: string, value) {
  const keys = path.split('.')
  const last = keys.pop()
  const parent = keys.reduce((node, key) => node[key], root)
  if (value === undefined) delete parent[last]
  else parent[last] = value
  return root
}
