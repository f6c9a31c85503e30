import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { expect, it } from 'vitest'
import { refusalOf, valuesOf, weekdays, workbook } from './files'

const ROWS = [
  ['Date', 'Close'],
  [new Date('2024-01-15'), 101.5],
  [new Date('2024-01-16'), 102.25],
]
const READ = { prices: { '2024-01-15': 101.5, '2024-01-16': 102.25 } }

async function rewritten(part, edit) {
  const parts = unzipSync(await workbook({ Prices: ROWS }))
  const xml = strFromU8(parts[part])
  expect(edit(xml)).not.toBe(xml)
  return zipSync({ ...parts, [part]: strToU8(edit(xml)) })
}

it.each(['1', 'true'])('counts days from 1904 where date1904 is "%s"', async (flag) => {
  const bytes = await rewritten('xl/workbook.xml', (xml) =>
    xml.replace(/<workbookPr[^>]*>/, '').replace('<sheets>', `<workbookPr date1904="${flag}"/><sheets>`),
  )
  // The two epochs are 1,462 days apart.
  expect(await valuesOf(bytes)).toEqual({ prices: { '2028-01-16': 101.5, '2028-01-17': 102.25 } })
})

it('reads rows and cells that do not give their places', async () => {
  const bytes = await rewritten('xl/worksheets/sheet1.xml', (xml) => xml.replace(/ r="\w+"/g, ''))
  expect(await valuesOf(bytes)).toEqual(READ)
})

it('reads a CSV file that was opened as one column', async () => {
  const lines = ['Date,Open,Close', '2024-01-15,1,101.5', '2024-01-16,1,102.25']
  expect(await valuesOf(await workbook({ Prices: lines.map((line) => [line]) }))).toEqual(READ)
})

it('refuses dates that were converted up to the 12th with day and month exchanged, and no others', async () => {
  const dates = weekdays('2024-01-08', 30)
  const sheetWith = (convert) =>
    workbook({
      Prices: dates.map((date, i) => {
        const [year, month, day] = date.split('-')
        return [day > 12 ? `${day}/${month}/${year}` : new Date(convert(year, month, day)), 100.5 + i]
      }),
    })
  const wrong = await sheetWith((year, month, day) => `${year}-${day}-${month}`)
  expect((await refusalOf(wrong)).message).toContain('exchanged the day and the month in some dates')
  const right = await sheetWith((...parts) => parts.join('-'))
  expect(Object.keys((await valuesOf(right)).prices)).toEqual(dates)
})
