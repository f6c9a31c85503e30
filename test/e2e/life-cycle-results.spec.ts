import { datedBook, LIVE_PRICE, TRADES } from '../report/dated-book'
import { expect, test } from './harness'
import { needsPdfReader, pagesOf } from './pdf'
import { expectNear, openOn, press, readTable, showTab, TEXTBOOK } from './pricing-screens'

const { live, expired, called, forgotten, gap, note } = TRADES

test('results show each status, what was paid and how a note may end', async ({ app, page }) => {
  await openOn(app, 'results', datedBook([live, expired, called, forgotten, note]))
  await press(page, 'Run')
  expect((await readTable(page, 'Prices')).map(({ Status }) => Status)).toEqual([
    'Live',
    'Matured',
    'Called',
    'Matured',
    'Live',
  ])
  await showTab(page, 'Life cycle')
  const paid = await readTable(page, 'Status and amounts paid')
  expect(paid.map((row) => row['Paid on the position'])).toEqual(['-600', '1,040', 'Unknown'])
  // N(0.15), the chance that a lognormal price ends at or above its start.
  expectNear((await readTable(page, 'Chance of a call on each date'))[0].Chance, 55.96, 0.01)
})

test('a book without a past has no tab for it', async ({ app, page }) => {
  await openOn(app, 'results', TEXTBOOK)
  await press(page, 'Run')
  expect((await readTable(page, 'Prices'))[0]).not.toHaveProperty('Status')
  await expect(page.getByRole('tab', { name: 'Life cycle' })).toHaveCount(0)
})

test('every total names the trade that it lacks, and a hidden close is on every tab', async ({
  app,
  page,
}) => {
  const book = datedBook([live, gap, expired], { settings: { greeks: true } })
  book.market.assets[0].closes.push({ date: '2024-07-01', value: 104 })
  const hiddenClose = page.getByText('hides its close of 104')
  await openOn(app, 'results', book)
  await press(page, 'Run')
  const [total] = await readTable(page, 'Value of the book')
  expect(total).toMatchObject({ Value: '', Lacks: 'Gap' })
  expectNear(total['Partial sum of the rest'], 10 * LIVE_PRICE)
  await expect(hiddenClose).toBeVisible()

  await showTab(page, 'Greeks')
  expect(await readTable(page, 'Book by factor')).toMatchObject([{ Delta: '', Lacks: 'Gap' }])
  await expect(hiddenClose).toBeVisible()

  await app.menu('risk')
  await press(page, 'Compute all')
  await showTab(page, 'Ladders')
  const [fall] = await readTable(page, 'Profit and loss of the book')
  expect(fall).toMatchObject({
    'Profit and loss': '',
    Lacks: 'Gap',
    'Partial, without “Gap”': expect.stringMatching(/^-\d/),
  })
  await expect(hiddenClose).toBeVisible()
})

test('so does the PDF, which also has the payments', async ({ app, page }) => {
  needsPdfReader()
  await openOn(app, 'report', datedBook([live, gap, called]))
  await press(page, 'Run')
  const path = await app.willSave('report.pdf')
  await press(page, 'Export PDF')
  await expect(page.getByText('Saved report.pdf.')).toBeVisible()
  const text = pagesOf(path).join('\n')
  expect(text).toMatch(/Lacks +Partial sum of the rest\s+Flat +auto +Gap +104\.5058/)
  expect(text).toMatch(/Called +Called +1\.04 +1,000 +1,040 +2024-06-14/)
})
