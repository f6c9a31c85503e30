import { expect, it } from 'vitest'
import { reviewMarket } from '../../../../src-engine/market/review'
import { marketSchema } from '../../../../src-engine/schema/market'
import { marketToReview } from '../../../../src-renderer/screens/market/review-inputs'
import { weekdays } from '../../../import/files'
import { simulatedChain, SOURCE } from '../../../market/simulated-chain'

const dates = weekdays('2028-01-03', 700)
const data = {
  tenors: [{ label: '1y', time: 1 }],
  dates,
  values: dates.map((_, i) => [3 + i / 1000]),
  source: SOURCE,
}
const chain = { data: simulatedChain(102) }

it.each(['2030-01-01', '2028-01-08', '2027-01-01', undefined])(
  'what is left unsent changes no review on %s',
  (date) => {
    const market = marketSchema.parse({
      date,
      rate: { curve: { data }, basis: 'continuous', unit: 'percent' },
      assets: [
        { name: 'A', chain },
        { name: 'B', chain, forwards: 'chain' },
      ],
    })
    expect(reviewMarket(marketToReview(market))).toEqual(reviewMarket(market))
  },
)
