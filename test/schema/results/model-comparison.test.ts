import { expect, test } from 'vitest'
import { compareModels } from '../../../src-engine/schema/results/model-comparison'
import { estimate, failedRow, pricedRow } from './rows'

test('the first model is set against each other one, by their narrowest intervals', () => {
  const differences = compareModels([
    pricedRow('Call', estimate(11, 1), { method: 'Plain' }),
    pricedRow('Call', estimate(10, 0.25)),
    pricedRow('Call', estimate(14, 0.5), { model: 'Wild' }),
    pricedRow('Call', estimate(9), { model: 'Calm' }),
  ])
  expect(differences.map(({ first, other, difference }) => [first.method, other.model, difference])).toEqual([
    ['Best', 'Wild', estimate(-4, 0.75)],
    ['Best', 'Calm', estimate(1, 0.25)],
  ])
})

test('a trade that only one model priced is not compared', () => {
  expect(compareModels([pricedRow('Call', estimate(10)), failedRow('Call', { model: 'Wild' })])).toEqual([])
})
