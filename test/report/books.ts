/** Black-Scholes prices at a spot and strike of 100, a rate of 5% and a volatility of 20%, for one year. */
export const [CALL, PUT] = [10.450583572185565, 5.573526022256971]

export const [FORMULA, MARKUP] = ['=1+1', '<img src=x>']

const call = { type: 'vanilla', asset: MARKUP, right: 'call', strike: 100, maturity: 1 }

/** A textbook call and put, with a name that is a formula or markup wherever a user can give one. */
export const AWKWARD_NAMES = {
  version: 1,
  title: `</title>${MARKUP}`,
  description: `${FORMULA}\n<script>alert(1)</script>`,
  market: { currency: MARKUP + '€', rate: 0.05, assets: [{ name: MARKUP, spot: 100 }] },
  models: [{ name: `${MARKUP} model`, type: 'black-scholes', factors: { [MARKUP]: { vol: 0.2 } } }],
  trades: [
    { ...call, name: FORMULA, quantity: 10 },
    { ...call, name: MARKUP, right: 'put', quantity: -3 },
  ],
  methods: [
    { name: 'Exact', estimator: 'closed-form' },
    { name: `"><b>${MARKUP}`, estimator: 'direct', sampler: 'random', samples: 4096 },
  ],
  studies: [{ name: `${MARKUP} study`, type: 'spot-ladder', model: `${MARKUP} model`, method: 'Exact' }],
  settings: { seed: 20240229, greeks: true },
}

/** Calls struck from 50 upwards, each with a name of its own. */
export function largeBook(count: number) {
  return {
    ...AWKWARD_NAMES,
    title: 'A large book',
    trades: Array.from({ length: count }, (_, i) => ({
      ...call,
      name: `Trade ${i + 1}.`,
      strike: 50 + i / 5,
    })),
    methods: AWKWARD_NAMES.methods.slice(0, 1),
    studies: [],
  }
}
