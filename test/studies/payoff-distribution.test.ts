import { describe, expect, test } from 'vitest'
import { normalCdf } from '../../src-engine/numerics/normal'
import { ask, blackScholes, call, errorsFrom, RATE, records } from './desk'

const onCall = { trade: 'Call', model: 'Flat' }

describe('payoff distribution', () => {
  test('has the mean and the chance of paying that the formula gives, and loses no path', async () => {
    const section = await ask({ ...onCall, type: 'payoff-distribution', paths: 50_000 })
    const [summary] = records(section, 'Summary')
    expect(errorsFrom(summary.Mean, blackScholes({}))).toBeLessThan(4)
    expect(Math.abs(summary['Paths that pay'] - normalCdf(RATE / 0.2 - 0.1))).toBeLessThan(0.01)
    expect(records(section, 'Distribution').reduce((sum, bin) => sum + bin.Paths, 0)).toBe(50_000)
  })

  test('warns when no path pays, and shows no mean of zero', async () => {
    const changes = { trades: [{ ...call, strike: 1000 }] }
    const section = await ask({ ...onCall, type: 'payoff-distribution' }, { changes })
    expect(section.warnings.join()).toMatch(/No path paid/)
    expect(section.warningCodes).toEqual(['rare-payoff'])
    expect(section.tables).toEqual([])
  })
})
