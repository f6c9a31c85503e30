import { expect, it } from 'vitest'
import { priceBook } from '../../src-engine/pricing/price-book'
import {
  asian,
  blackScholesCall,
  bookOf,
  context,
  direct,
  DOW,
  dowCall,
  expectAgrees,
  oneAsset,
  rowOf,
  vanilla,
} from '../pricing/desk'
import { FAR_GARCH_CALL } from '../validation/reference/stepped-cases'
import REFERENCE from '../validation/reference/values.json'

it('auto agrees with a long plain run where GARCH’s own variance carries the price', async () => {
  const plain = (
    await rowOf({ ...DOW, trade: dowCall(5, 1.075), method: direct('random', { samples: 4e6 }) })
  ).price
  const { price, used } = await rowOf({ ...DOW, trade: dowCall(5, 1.075), settings: { tolerance: 0.02 } })
  expect(used.description).toMatch(/importance sampling/)
  expectAgrees(price, plain.value, { error: plain.stdError })
})

it('auto prices a long call far out of the money under GARCH, as backward induction does', async () => {
  const { price, stopped, warnings } = await rowOf({ ...FAR_GARCH_CALL.parts, settings: { tolerance: 0.05 } })
  expectAgrees(price, REFERENCE.farGarchCall.value, { error: REFERENCE.farGarchCall.error, within: 0.025 })
  expect([stopped, warnings]).toEqual(['tolerance', []])
})

it('auto agrees with a long plain run on a far put under EGARCH', async () => {
  const parts = {
    market: oneAsset(0).market,
    model: {
      type: 'egarch',
      factors: { A: { omega: -0.45, beta: 0.95, sign: -0.1, size: 0.15, riskPremium: 0.03 } },
    },
    trade: vanilla(76, { right: 'put', maturity: 20 / 252 }),
  }
  const plain = (await rowOf({ ...parts, method: direct('random', { samples: 5e6 }) })).price
  const { price, used } = await rowOf({ ...parts, settings: { tolerance: 0.02 } })
  expect(used.description).toMatch(/importance sampling/)
  expectAgrees(plain, price.value, { error: price.stdError, within: 0.06 })
})

it('auto states no interval for a GARCH price that rests on a few bursts', async () => {
  const trade = asian(130, { maturity: 90 / 252, fixings: 3 })
  const book = bookOf({ ...FAR_GARCH_CALL.parts, trade })
  const [row] = await priceBook({ ...book, settings: { ...book.settings, autoPaths: 1 } }, context)
  expect(row.error).toMatch(/No interval can be stated/)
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
