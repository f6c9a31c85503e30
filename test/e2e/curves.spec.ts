import type { Page } from '@playwright/test'
import axe from 'axe-core'
import { simulatedChain, SOURCE } from '../market/simulated-chain'
import { black } from '../validation/reference/maths'
import { expect, test, type App } from './harness'
import { enter, figure, openOn, press, readTable, showTab, TEXTBOOK } from './pricing-screens'

const field = (page: Page, name: string) => page.getByLabel(name, { exact: true })
const onAsset = (asset: object) => ({
  ...TEXTBOOK,
  version: 2,
  market: { ...TEXTBOOK.market, date: '2030-01-01', assets: [{ name: 'A', spot: 100, ...asset }] },
})

async function paste(app: App, name: string, text: string) {
  await app.electron.evaluate(({ clipboard }, text) => clipboard.writeText(text), text)
  await field(app.page, name).focus()
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.paste())
}

async function expectForward(page: Page, delivery: string, expected: number) {
  const shown = async () =>
    figure((await readTable(page, 'Forwards of A')).find((row) => row.Delivery === delivery)['Forward price'])
      .value
  await expect.poll(shown).toBeCloseTo(expected, 2)
}

async function expectPrice(page: Page, expected: number) {
  await expect
    .poll(async () => figure(await field(page, 'Live price').innerText()).value)
    .toBeCloseTo(expected, 5)
}

async function expectAccessible(app: App) {
  await app.page.evaluate(axe.source)
  for (const theme of ['light', 'dark'] as const) {
    await app.setTheme(theme)
    const { violations } = await app.page.evaluate(() => window.axe.run('main'))
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([])
  }
}

test('a typed curve and pasted dividends move the forward and the price', async ({ app, page }) => {
  await openOn(app, 'market', onAsset({ dividendYield: 0.01 }))
  await field(page, 'Rates').selectOption('zero')
  await expect(field(page, 'Zero rate 1')).toHaveValue('5')
  await field(page, 'New term').focus()
  await page.keyboard.type('6m\n3\n')
  await expect(field(page, 'Term 1')).toHaveValue('0.5')
  await expect(field(page, 'New term')).toBeFocused()
  for (const text of ['2y', '4.5']) {
    await page.keyboard.type(text)
    await page.keyboard.press('Tab')
  }
  await expect(field(page, 'New term')).toBeFocused()
  await expect(field(page, 'New zero rate')).toHaveValue('')
  await expect(field(page, 'Zero rate 3')).toHaveValue('4.5')
  await enter(page, 'Zero rate 2', '4')
  await expect(field(page, 'Zero rate 3')).toBeFocused()
  await expect(page.getByRole('img', { name: /^EUR zero and forward rates/ })).toBeVisible()

  await field(page, 'Forward from').selectOption('dividends')
  await expect(page.getByText('Dropped the yield of 1.00%, which Undo brings back.')).toBeVisible()
  await paste(app, 'New ex-dividend', 'Ex-date\tAmount\r\n15.03.2030\t1,50\r\n20.10.2030\t2%\r\n')
  await expect(field(page, 'Share of price 2')).toHaveValue('2')
  // 1.50 is paid after 73 days, on the curve's first rate, and then 2% of what is left.
  const forward = (100 - 1.5 * Math.exp(-0.03 * 0.2)) * 0.98 * Math.exp(0.04)
  await expectForward(page, '1y', forward)
  await expectAccessible(app)

  await app.menu('trades')
  const undiscounted = black(forward, 100, 0.04)
  await expectPrice(page, Math.exp(-0.04) * undiscounted)
  await expect(page.getByText('no dividend')).toHaveCount(0)
  await page.getByText('Payment date, book and labels').click()
  await enter(page, 'Payment', '2y')
  await expectPrice(page, Math.exp(-0.09) * undiscounted)

  await press(page, 'Add Forward')
  await enter(page, 'Strike', '110')
  await expectPrice(page, Math.exp(-0.04) * (forward - 110))
  await expect(page.getByRole('img', { name: /^Payoff at maturity/ })).toBeVisible()
})

test('a bad paste, a pillar out of order and a ruinous dividend are each named', async ({ app, page }) => {
  const dividends = [
    { time: 0.25, amount: 1 },
    { time: 0.75, amount: 1 },
  ]
  await openOn(app, 'market', onAsset({ dividends }))
  await paste(app, 'Cash 1', '04/03/2030\t1\n05/06/2030\t1')
  await expect(page.getByRole('alert')).toContainText(/Nothing was pasted.*day or the month/)
  await enter(page, 'Ex-dividend 2', '1m')
  await expect(field(page, 'Ex-dividend 2')).toHaveAccessibleDescription(/not after the 0.25 before it/)
  await page.keyboard.press('Escape')
  await enter(page, 'Cash 2', '150')
  await expect(
    page.getByRole('alert').filter({ hasText: /at 0.75 years leaves a negative forward/ }),
  ).toBeVisible()
  await press(page, 'Remove row 2 of Dividends of A')
  await expectForward(page, '1y', (100 - Math.exp(-0.0125)) * Math.exp(0.05))
})

test('dividends that a history shows are one click away', async ({ app, page }) => {
  const dates = ['2029-01-01', '2029-07-02', '2030-01-01']
  const data = {
    name: 'A',
    column: 'Adj Close',
    dates,
    values: [97, 99, 100],
    closes: [100, 100, 100],
    source: SOURCE,
  }
  await openOn(app, 'market', onAsset({ history: { data } }))
  await press(page, 'Take the yield from the history')
  await expect(field(page, 'Dividend yield')).toHaveValue('3.0459')
  await showTab(page, 'Forward curve')
  await expectForward(page, '1y', 97 * Math.exp(0.05))
})

test('a chain shows its smile with no model, and offers its own forwards', async ({ app, page }) => {
  await openOn(app, 'market', {
    ...onAsset({ chain: { data: simulatedChain(102) } }),
    models: [],
    trades: [],
  })
  await expect(page.getByRole('img', { name: /^Smile of A, expiry 2031-01-01/ })).toBeVisible()
  await expectAccessible(app)
  await press(page, 'Take the forwards from the chain')
  await expect
    .poll(async () => (await readTable(page, 'Quotes for 2031-01-01')).slice(0, 2))
    .toMatchObject([
      { Type: 'call', Strike: '80', 'Left out because': 'In the money' },
      { Type: 'put', Strike: '80', 'Bid vol': '19.00%', 'Ask vol': '21.00%' },
    ])

  await field(page, 'Forward from').selectOption('forwards')
  await expect(field(page, 'Delivery 1')).toHaveValue('2031-01-01')
  await expect(field(page, 'Forward price 1')).toHaveValue('102')
})
