import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { quantoscope } from '../../built'
import { scratchFolder } from '../../scratch'

const FILES = {
  'a.csv': 'Date,Close\n2024-01-02,99\n2024-01-03,101\n2024-01-04,100\n2024-01-05,104\n2024-01-08,103\n',
  'b.csv': 'Date,Close\n2024-01-02,50\n2024-01-03,51\n2024-01-04,52\n2024-01-05,53\n',
  'old.csv': 'Date,Close\n2023-01-03,50\n2023-01-04,51\n',
}
const asset = (name: string, file: string, more = {}) => ({ name, history: { file }, ...more })
const FORWARD = { name: 'Forward', type: 'forward', asset: 'A', strike: 90, maturity: '2025-01-04' }

function run(date: string, { market = {}, ...parts }: Record<string, object> = {}, ...flags: string[]) {
  const folder = scratchFolder()
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text)
  const analysis = {
    version: 2,
    market: { date: '2024-01-03', rate: 0.05, assets: [asset('A', 'a.csv'), asset('B', 'b.csv')], ...market },
    models: [{ name: 'Flat', type: 'black-scholes', factors: { A: { vol: 0.2 }, B: { vol: 0.2 } } }],
    trades: [FORWARD],
    ...parts,
  }
  writeFileSync(join(folder, 'book.json'), JSON.stringify(analysis))
  const outcome = quantoscope('run', join(folder, 'book.json'), '--date', date, '--json', ...flags)
  return { ...outcome, result: outcome.status === 0 ? JSON.parse(outcome.stdout) : undefined }
}

describe('run --date', () => {
  it('takes the spot and the time to maturity from that date', () => {
    const { market, results, warnings } = run('2024-01-05').result
    expect(results[0].price.value).toBeCloseTo(104 - 90 * Math.exp(-0.05), 10)
    expect([market.date, market.notes[0], warnings]).toEqual([
      '2024-01-05',
      'Valued on 2024-01-05, in place of 2024-01-03.',
      [],
    ])
  })

  it('is set before the checks that need a date', () => {
    expect(run('2024-01-04', { market: { date: undefined } }).result.market.date).toBe('2024-01-04')
    expect(run('latest', { market: { date: undefined } }).result.market.date).toBe('2024-01-05')
  })

  it('takes for "latest" the last date that all histories share, and names the one that lags', () => {
    const { market, warnings, warningCodes } = run('latest').result
    expect([market.date, warningCodes]).toEqual(['2024-01-05', ['not-rolled']])
    expect(warnings[0]).toMatch(/some run to 2024-01-08.* B\./)
  })

  it('names a volatility history that lags, and does not wait for it', () => {
    const assets = [
      asset('A', 'a.csv', { volHistory: { file: 'b.csv', days: 30 } }),
      { name: 'B', history: { file: 'a.csv' } },
    ]
    const { market, warnings } = run('latest', { market: { assets } }).result
    expect(market.date).toBe('2024-01-08')
    expect(warnings).toEqual([
      expect.stringContaining('volatility history has no value on 2024-01-08 for A (2024-01-05)'),
    ])
  })

  it('counts a typed close, and not an excluded date', () => {
    const latest = (b) => run('latest', { market: { assets: [asset('A', 'a.csv'), b] } }).result.market.date
    expect(latest(asset('B', 'b.csv', { closes: [{ date: '2024-01-08', value: 54 }] }))).toBe('2024-01-08')
    expect(latest({ name: 'B', history: { file: 'b.csv', exclude: ['2024-01-05'] } })).toBe('2024-01-04')
  })

  it('rolls a calibration window', () => {
    const models = [{ name: 'Fitted', type: 'black-scholes', calibrate: { window: 2 } }]
    const [{ fit, factors }] = run('2024-01-05', { models }).result.models
    expect(fit.window).toMatchObject({ from: '2024-01-03', to: '2024-01-05' })
    expect(factors.A.vol).toBeCloseTo(
      Math.sqrt(126) * Math.abs(Math.log(104 / 100) - Math.log(100 / 101)),
      12,
    )
  })

  it('warns of what does not move with the date, and only if it moves', () => {
    const parts = {
      market: { assets: [asset('A', 'a.csv', { spot: 101 }), asset('B', 'b.csv')] },
      models: [
        {
          name: 'Fitted',
          type: 'black-scholes',
          calibrate: { from: '2023-12-29' },
          factors: { A: { vol: 0.2 } },
        },
      ],
      trades: [FORWARD, { ...FORWARD, name: 'One year', maturity: 1 }],
    }
    const { warnings, warningCodes } = run('2024-01-08', parts).result
    expect(warningCodes.slice(0, 4)).toEqual(['not-rolled', 'not-rolled', 'not-rolled', 'undated-trade'])
    expect(warnings.slice(0, 4)).toEqual([
      expect.stringMatching(/earlier close for B \(2024-01-05\)/),
      expect.stringMatching(/typed spot .* A at 101/),
      expect.stringMatching(/Fitted still starts on 2023-12-29/),
      expect.stringMatching(/: One year \(the maturity in years\)\.$/),
    ])
    expect(run('2024-01-03', parts).result.warnings).toEqual([])
  })

  it('gives a report the new date and the warnings', () => {
    const report = join(scratchFolder(), 'r.html')
    run('2024-01-08', {}, '--report', report)
    expect(readFileSync(report, 'utf8')).toContain('With no close on 2024-01-08')
  })

  it.each([
    ['2024-02-30', {}, /--date must be a real date/],
    ['', {}, /--date must be a real date/],
    ['2023-06-01', {}, /starts on 2024-01-02, after the valuation date 2023-06-01/],
    [
      'latest',
      {
        assets: [
          { name: 'A', spot: 1 },
          { name: 'B', spot: 1 },
        ],
      },
      /no asset or currency has a history/,
    ],
    [
      'latest',
      { assets: [asset('A', 'a.csv'), asset('B', 'old.csv')] },
      /no date that all .* B runs from 2023-01-03 to 2023-01-04/,
    ],
    ['latest', { assets: [asset('A', 'a.csv'), asset('B', 'gone.csv')] }, /gone\.csv/],
  ])('refuses "%s" with the cause', (date, market, message) => {
    const { status, stderr } = run(date, { market })
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)])
  })
})
