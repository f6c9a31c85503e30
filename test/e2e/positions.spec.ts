import type { Page } from '@playwright/test'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { datedBook, TRADES } from '../report/dated-book'
import { expect, test, type App } from './harness'
import { openOn, press, readTable, showTab } from './pricing-screens'

const BOOK = datedBook([TRADES.live, TRADES.expired, TRADES.called, TRADES.note])
const listed = (page: Page) => page.getByRole('listbox', { name: 'Trades' }).getByRole('option')

async function importList(app: App, path: string) {
  await press(app.page, 'Import…')
  await app.willOpen(path)
  await press(app.page, 'Choose a file…')
}

function importRows(app: App, ...rows: string[]) {
  const path = join(app.folder, 'positions.csv')
  writeFileSync(path, rows.join('\n'))
  return importList(app, path)
}

test('a position file adds, changes and removes trades, as one step to undo', async ({ app, page }) => {
  await openOn(app, 'trades', BOOK)
  await importRows(
    app,
    'Name,Qty,Type,Asset,Desk',
    'Live,25,,,London',
    'Note,100,,,',
    'Called,1000,,,',
    'Hedge,-6,holding,A,',
  )
  expect(await readTable(page, 'Changes')).toEqual([
    { Name: 'Live', Term: 'quantity', 'In the book': '10', 'In the file': '25' },
    { Name: 'Live', Term: 'Desk', 'In the book': 'Paris', 'In the file': 'London' },
  ])
  await expect(page.getByText('Kept as labels, on which no price depends: Desk.')).toBeVisible()
  await showTab(page, 'Not in the file')
  expect(await readTable(page, 'Not in the file')).toMatchObject([{ Name: 'Expired' }])
  await expect(page.getByRole('button', { name: 'Add 1 trade and change 1' })).toBeVisible()
  await page.getByLabel('Remove the 1 trade that the file does not name').check()
  await press(page, 'Add 1 trade, change 1 and remove 1')

  await expect(listed(page)).toContainText(['Live', 'Called', 'Note', 'Hedge'])
  await listed(page).first().click()
  await expect(page.getByLabel('Quantity', { exact: true })).toHaveValue('25')
  await app.menu('undo')
  await expect(listed(page)).toContainText(['Live', 'Expired', 'Called', 'Note'])
  await expect(page.getByLabel('Quantity', { exact: true })).toHaveValue('10')
})

test('asks about a misspelt header, and removes nothing while a row is not understood', async ({
  app,
  page,
}) => {
  await openOn(app, 'trades', BOOK)
  await importRows(app, 'Name,Quantitiy', 'Live,25', 'Note,many', 'Caled,1000')
  await expect(page.getByText('“Quantitiy” is not a term, but looks like quantity.')).toBeVisible()
  await expect(page.getByRole('button', { name: /^Change/ })).toHaveCount(0)
  await page.getByLabel('Column “Quantitiy”').selectOption({ label: 'Read as quantity' })
  expect(await readTable(page, 'Rows left out')).toMatchObject([
    { Name: 'Note', 'In the book': 'Stays as it is' },
    { Name: 'Caled', Reason: expect.stringContaining('No trade of the book has this name') },
  ])
  await expect(page.getByLabel('Remove the 2 trades that the file does not name')).toBeDisabled()
  await press(page, 'Change 1 trade')
  await expect(listed(page)).toHaveCount(4)
})

test("the book's own export changes nothing", async ({ app, page }) => {
  await openOn(app, 'trades', BOOK)
  const path = await app.willSave('trades.csv')
  await page.getByRole('button', { name: /trades as CSV/i }).click()
  await expect(page.getByText('Saved trades.csv.')).toBeVisible()
  await importList(app, path)
  expect(await readTable(page, 'Unchanged')).toHaveLength(4)
  await press(page, 'Leave the book as it is')
  await expect(page.getByRole('dialog')).toHaveCount(0)
})
