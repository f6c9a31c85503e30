import { expect, test } from 'vitest'
import { ask, RATE, records } from './desk'

const onCall = { trade: 'Call', model: 'Flat' }

test("the fan's percentiles at maturity are the lognormal's", async () => {
  const section = await ask({ ...onCall, type: 'path-fan', paths: 7 })
  const last = records(section, 'Percentiles').at(-1)
  expect(last.Years).toBeCloseTo(1, 12)
  for (const [column, z] of Object.entries({ '5%': -1.6449, '50%': 0, '95%': 1.6449 })) {
    expect(Math.abs(Math.log(last[column] / 100) - (RATE - 0.02 + 0.2 * z))).toBeLessThan(0.025)
  }
  expect(section.charts[0].series.filter(({ mark }) => mark === 'faint')).toHaveLength(7)
})
