import { expect, it } from 'vitest'
import { inspectFile } from '../../../../src-engine/import/inspect'
import { pairIn, volatilityIn } from '../../../../src-renderer/screens/market/import/guess'
import {
  addSeries,
  automaticChoice,
  choiceError,
  choiceWarning,
  proposeChoice,
} from '../../../../src-renderer/screens/market/import/plan'

const marketWith = (fields = {}) => ({ rate: 0, assets: [], currencies: [], ...fields })
const USD = { name: 'USD', rate: 0 }

async function contentsOf(name, header = 'Close', lastDate = '2024-01-16') {
  const bytes = new TextEncoder().encode(`Date,${header}\n2024-01-15,30.5\n${lastDate},31.25\n`)
  return (await inspectFile({ name, bytes }, {})).contents
}

async function proposed(name, header, market) {
  const contents = await contentsOf(name, header)
  return proposeChoice(contents.series[0], contents, market)
}

it.each([
  ['TWD=X', 'USD', 'TWD'],
  ['EURUSD=X', 'EUR', 'USD'],
  ['fx_usd_brl history', 'USD', 'BRL'],
  ['DEXTAUS', 'USD', 'TWD'],
  ['DEXUSEU', 'EUR', 'USD'],
  ['JPY per GBP', 'GBP', 'JPY'],
])('%s is the price of %s in %s', (name, base, quote) => {
  expect(pairIn(name)).toEqual({ base, quote })
})

it('only a share’s clean daily closes join the market unseen', async () => {
  expect(automaticChoice(await contentsOf('ACME.csv'), marketWith())).toMatchObject({
    use: 'asset',
    name: 'ACME',
  })
  const others = [
    contentsOf('TWD=X.csv'),
    contentsOf('^IRX.csv'),
    contentsOf('x.csv', 'Value'),
    contentsOf('x.csv', 'Close', '2024-02-15'),
    contentsOf('x.csv', 'Close', '2024-01-15'),
  ]
  for (const contents of await Promise.all(others))
    expect(automaticChoice(contents, marketWith())).toBeUndefined()
  expect(
    automaticChoice(await contentsOf('ACME.csv'), marketWith({ assets: [{ name: 'ACME' }] })),
  ).toBeUndefined()
})

it('an exchange rate is turned to give domestic units for one foreign', async () => {
  expect(await proposed('USDTWD.csv', 'Close', marketWith({ currency: 'TWD' }))).toMatchObject({
    name: 'USD',
    invert: false,
  })
  expect(await proposed('USDTWD.csv', 'Close', marketWith({ currency: 'USD' }))).toMatchObject({
    name: 'TWD',
    invert: true,
  })
  const euro = marketWith({ currency: 'EUR' })
  expect(await proposed('eurofxref.csv', 'JPY', euro)).toMatchObject({ name: 'JPY', invert: true })
  expect(choiceWarning(await proposed('USDTWD.csv', 'Close', euro), euro)).toMatch(
    /against TWD, but the domestic currency is EUR/,
  )
})

it('a US bill is the rate of the dollar, and an unknown rate needs its basis stated', async () => {
  const market = marketWith({ currency: 'TWD', currencies: [USD] })
  expect(await proposed('x.csv', 'DTB3', market)).toMatchObject({
    use: 'rate',
    rateOf: 'USD',
    basis: 'discount',
    days: 91,
  })
  const unknown = await proposed('euribor.csv', 'Value', market)
  expect(choiceError(unknown, [unknown], market)).toMatch(/which basis/)
})

it('a new history keeps the factor’s terms and the exclusions that still apply', async () => {
  const contents = await contentsOf('ACME.csv')
  const market = marketWith({
    assets: [{ name: 'ACME', dividendYield: 0.02, history: { exclude: ['2020-01-02', '2024-01-15'] } }],
  })
  addSeries(market, proposeChoice(contents.series[0], contents, market), contents.data[0], {
    decimal: 'point',
  })
  expect(market.assets).toMatchObject([
    {
      dividendYield: 0.02,
      history: { decimal: 'point', exclude: ['2024-01-15'], data: { values: [30.5, 31.25] } },
    },
  ])
})

it.each([
  ['^VIX', 30],
  ['VIXCLS', 30],
  ['VIX9D_History.csv', 9],
  ['vix3m', 93],
  ['EURUSD 3M implied vol', 91],
  ['ACME volatility', undefined],
])('%s is an implied volatility of %s days', (name, days) => {
  expect(volatilityIn(name)).toMatchObject({ days })
})

it('a volume, or a fund with the VIX in its ticker, is no volatility', () => {
  expect(['Vol.', 'Volume', 'VIXY', 'VOLV-B.ST'].filter(volatilityIn)).toEqual([])
})

it('the VIX is offered to the index that it is on, and is never added unseen', async () => {
  const contents = await contentsOf('^VIX.csv')
  const market = marketWith({ assets: [{ name: 'IBM' }, { name: '^GSPC' }] })
  const choice = proposeChoice(contents.series[0], contents, market)
  expect(choice).toMatchObject({ use: 'volatility', volOf: '^GSPC', days: 30 })
  expect(automaticChoice(contents, marketWith())).toBeUndefined()
  addSeries(market, choice, contents.data[0], {})
  expect(market.assets).toEqual([
    { name: 'IBM' },
    { name: '^GSPC', volHistory: { days: 30, data: contents.data[0] } },
  ])

  const shares = marketWith({ assets: [{ name: 'IBM' }, { name: 'MSFT' }] })
  const open = proposeChoice(contents.series[0], contents, shares)
  expect(choiceError(open, [open], shares)).toBe('Say whose volatility it is.')
})
