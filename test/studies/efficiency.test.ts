import { expect, test } from 'vitest'
import { ask, payoffVariance, records } from './desk'

const onCall = { trade: 'Call', model: 'Flat' }

test("the variance of a plain sample settles on the payoff's variance", async () => {
  const section = await ask({ ...onCall, type: 'efficiency', methods: ['Plain'], maxPaths: 131_072 })
  const last = records(section, 'Variance').at(-1)
  expect(last['Variance a sample'] / payoffVariance()).toBeCloseTo(1, 1)
  expect(last.Efficiency).toBeCloseTo(last.Samples / (last.Time * last['Variance a sample']), 3)
})
