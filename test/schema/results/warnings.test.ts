import { expect, test } from 'vitest'
import { rowWarnings } from '../../../src-engine/schema/results/warnings'
import { estimate, failedRow, pricedRow } from './rows'

test("equal warnings merge and keep their row's code, and an error is no-price", () => {
  const slow = { warnings: ['Out of time.'], warningCodes: ['time-limit'] }
  const rows = [
    pricedRow('Call', estimate(1), slow),
    failedRow('Asian'),
    pricedRow('Put', estimate(1), slow),
    pricedRow('Saved', estimate(1), { warnings: ['Old.'], warningCodes: undefined }),
  ]
  expect(rowWarnings(rows, (row) => row.trade)).toEqual([
    { code: 'time-limit', message: expect.stringMatching(/^Call.* Put: Out of time\.$/) },
    { code: 'no-price', message: 'Asian: No formula.' },
    { code: 'uncoded', message: 'Saved: Old.' },
  ])
})
