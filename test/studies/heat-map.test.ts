import { expect, test } from 'vitest'
import { ask, callsLessPuts } from './desk'

const book = { model: 'Flat', trades: ['Call', 'Put'] }

test('the heat map has a row for each volatility and a column for each spot', async () => {
  const [spotShifts, volShifts] = [
    [-0.1, 0, 0.2],
    [-0.05, 0.1],
  ]
  const { charts } = await ask({ ...book, type: 'heat-map', spotShifts, volShifts })
  expect(charts[0].values).toEqual(
    volShifts.map((vol) =>
      spotShifts.map((spot) => expect.closeTo(callsLessPuts(spot, vol) - callsLessPuts(), 8)),
    ),
  )
})
