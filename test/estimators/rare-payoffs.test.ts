import { expect, it } from 'vitest'
import {
  blackScholesCall,
  direct,
  DOW,
  dowCall,
  expectAgrees,
  oneAsset,
  rowOf,
  vanilla,
} from '../pricing/desk'

it('auto agrees with a long plain run where GARCH’s own variance carries the price', async () => {
  const plain = (
    await rowOf({ ...DOW, trade: dowCall(5, 1.075), method: direct('random', { samples: 4e6 }) })
  ).price
  const { price, used } = await rowOf({ ...DOW, trade: dowCall(5, 1.075), settings: { tolerance: 0.02 } })
  expect(used.description).toMatch(/importance sampling/)
  expectAgrees(price, plain.value, { error: plain.stdError })
})

it('a plain run in which no path pays never reports 0 ± 0', async () => {
  const { price, warnings } = await rowOf({
    ...oneAsset(0.2),
    trade: vanilla(300),
    method: direct('random', { samples: 10_000 }),
  })
  expect(price.halfWidth).toBeGreaterThan(blackScholesCall(100, 300, 1, 0.05, 0, 0.2))
  expect(warnings.join()).toMatch(/None of the 10,000 paths paid/)
})

it('a plain run in which few paths pay says so', async () => {
  const { warnings } = await rowOf({
    ...oneAsset(0.2),
    trade: vanilla(180),
    method: direct('random', { samples: 10_000 }),
  })
  expect(warnings.join()).toMatch(/rests on about \d+ of the 10,000 paths/)
})
