import { existsSync, readFileSync } from 'node:fs'
import Papa from 'papaparse'
import readExcelFile from 'read-excel-file/node'
import { AWKWARD_NAMES, CALL, FORMULA, MARKUP, PUT } from '../report/books'
import { expect, samplePath, test, type App } from './harness'
import { needsPdfReader, pagesOf } from './pdf'
import { enter, openOn, press } from './pricing-screens'

const previewOf = ({ page }: App) => page.frameLocator('iframe[title="Preview of the report"]')

async function openReport(app: App, analysis: object = AWKWARD_NAMES) {
  await openOn(app, 'report', analysis)
  await press(app.page, 'Run')
  await expect(previewOf(app).getByRole('heading', { name: '1. Results' })).toBeVisible()
}

async function exported(app: App, button: string, name: string) {
  const path = await app.willSave(name)
  await press(app.page, button)
  await expect(app.page.getByText(`Saved ${name}.`)).toBeVisible()
  return path
}

test('previews the report, with names as text, and follows its links and its title', async ({
  app,
  page,
}) => {
  await openReport(app)
  const preview = previewOf(app)
  await expect(preview.getByRole('row', { name: FORMULA }).first()).toContainText('10.450584')
  await expect(preview.getByRole('row', { name: '5.573526' }).first()).toContainText(MARKUP)
  await expect(preview.locator('img, script')).toHaveCount(0)
  await expect(preview.locator('td.number').first()).toHaveCSS('text-align', 'right')

  await enter(page, 'Title', 'Month end')
  await expect(preview.getByRole('heading', { level: 1 })).toHaveText('Month end')
  await preview.getByRole('link', { name: 'Settings' }).click()
  await expect(preview.getByRole('row', { name: 'Seed 20240229' })).toBeInViewport()
})

test('exports HTML, a workbook and CSV that hold the prices', async ({ app }) => {
  await openReport(app)

  const html = readFileSync(await exported(app, 'Export HTML', 'report.html'), 'utf8')
  expect(html.replace(/<[^>]*>/g, ' ')).toMatch(/=1\+1 .* Exact +10\.450584/)
  expect(html).not.toContain(MARKUP)

  const sheets = await readExcelFile(await exported(app, 'Export Excel', 'report.xlsx'))
  const [header, call, , put] = sheets.find(({ sheet }) => sheet === 'All results').data
  expect([call[0], put[0]]).toEqual([FORMULA, MARKUP])
  expect(call[header.indexOf('Price')]).toBeCloseTo(CALL, 11)
  expect(put[header.indexOf('Price')]).toBeCloseTo(PUT, 11)

  const csv = readFileSync(await exported(app, 'Export CSV', 'report.csv'), 'utf8')
  const { data } = Papa.parse<Record<string, string>>(csv, { header: true })
  expect(data[0].Trade).toBe(`'${FORMULA}`)
  expect(Number(data[0].Price)).toBeCloseTo(CALL, 11)
  expect(Number(data[2].Price)).toBeCloseTo(PUT, 11)
})

test('writes nothing when the Save dialog is dismissed, and can export afterwards', async ({ app, page }) => {
  await openReport(app)
  await press(page, 'Export CSV')
  await expect(page.getByRole('button', { name: 'Export CSV' })).toBeEnabled()
  await expect(page.getByText(/^Saved/)).toHaveCount(0)
  expect(existsSync(await exported(app, 'Export CSV', 'report.csv'))).toBe(true)
})

test('offers no export of stale results, and reports the new ones after a run', async ({ app, page }) => {
  await openReport(app)
  await app.menu('trades')
  await enter(page, 'Strike', '110')
  await app.menu('report')
  await expect(page.getByRole('heading', { name: 'The results are stale' })).toBeVisible()
  await expect(page.getByRole('button', { name: /^Export/ })).toHaveCount(0)

  await press(page, 'Run again')
  // The Black-Scholes call struck at 110.
  await expect(previewOf(app).getByRole('row', { name: FORMULA }).first()).toContainText('6.0400881')
})

test('takes a file that is dropped on the preview as it would anywhere else', async ({ app, page }) => {
  await openReport(app)
  await app.drop([samplePath('IBM-simulated.csv')], page.getByTitle('Preview of the report'))
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Market')
})

test.describe('a PDF', () => {
  needsPdfReader()

  test('holds the prices and the names as typed, on numbered pages that never end on a heading', async ({
    app,
  }) => {
    await openReport(app)
    const pages = pagesOf(await exported(app, 'Export PDF', 'report.pdf'))
    expect(pages[0]).toMatch(/=1\+1 +<img src=x> model +Exact +10\.450584/)
    expect(pages[0]).toMatch(/<img src=x> +<img src=x> model +Exact +5\.573526/)

    const headings = await previewOf(app).locator('h2, h3, .caption, figcaption').allTextContents()
    pages.forEach((text, i) => {
      const [last, footer] = text
        .trim()
        .split(/\s*\n\s*/)
        .slice(-2)
      expect(footer).toContain(`Page ${i + 1} of ${pages.length}`)
      expect(headings).not.toContain(last)
    })
  })

  test('shows every column of a table that is wider than the page', async ({ app }) => {
    const strikes = Array.from({ length: 21 }, (_, i) => 90 + i)
    const [{ name: model }] = AWKWARD_NAMES.models
    const grid = { name: 'Grid', type: 'grid', trade: FORMULA, models: [model], method: 'Exact', strikes }
    const maturities = Array.from({ length: 16 }, (_, i) => (i + 1) / 16)
    await openReport(app, { ...AWKWARD_NAMES, studies: [{ ...grid, maturities }] })
    await expect(
      previewOf(app)
        .getByText(/part 2 of/)
        .first(),
    ).toBeAttached()

    const figures = await previewOf(app).locator('#studies td.number').allTextContents()
    expect(figures.length).toBeGreaterThanOrEqual(21 * 16)
    const printed = new Set(
      pagesOf(await exported(app, 'Export PDF', 'report.pdf'))
        .join('\n')
        .split(/\s+/),
    )
    expect(figures.filter((figure) => !printed.has(figure))).toEqual([])
  })
})
