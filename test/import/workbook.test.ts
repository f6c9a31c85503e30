import { pbkdf2Sync } from 'node:crypto'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { read, refusalOf, valuesOf, workbook } from './files'

const prices = (first, second) => [
  ['Date', 'Close'],
  [new Date('2024-02-01'), first],
  [new Date('2024-02-02'), second],
]
const SHEET = 'xl/worksheets/sheet1.xml'

async function altered(change) {
  const parts = unzipSync(await workbook({ Prices: prices(1.5, 2.5) }))
  return zipSync({ ...parts, [SHEET]: strToU8(change(strFromU8(parts[SHEET]))) })
}

describe('a workbook', () => {
  it('has typed dates and numbers, so neither is ambiguous', async () => {
    const file = await workbook({ Prices: [['A title', null], [null, null], ...prices(1.234, 1.236)] })
    expect(await valuesOf(file)).toEqual({ prices: { '2024-02-01': 1.234, '2024-02-02': 1.236 } })
    expect((await read(file)).skipped.rows.map(({ row }) => row)).toEqual([1, 2])
  })

  it('may hold its dates and numbers as text, or as bare serials', async () => {
    const file = await workbook({
      Prices: [
        ['Datum', 'Schluss'],
        ['15.01.2024', '1.234,5'],
        [45307, 1240.25],
      ],
    })
    expect(await valuesOf(file)).toEqual({ prices: { '2024-01-15': 1234.5, '2024-01-16': 1240.25 } })
  })

  it('is read from its one sheet of data, and asks when it has two', async () => {
    const notes = [['About these prices']]
    expect((await read(await workbook({ Notes: notes, AAA: prices(1, 2) }))).layout.sheet).toBe('AAA')
    const file = await workbook({ Notes: notes, AAA: prices(1, 2), BBB: prices(3, 4) })
    expect((await refusalOf(file)).question).toMatchObject({
      option: 'sheet',
      choices: [{ value: 'AAA' }, { value: 'BBB' }],
    })
    expect(await valuesOf(file, { sheet: 'BBB' })).toEqual({ BBB: { '2024-02-01': 3, '2024-02-02': 4 } })
    expect((await refusalOf(file, { sheet: 'CCC' })).message).toMatch(/no sheet "CCC"/)
  })

  it('is refused when it is cut short, or is some other archive', async () => {
    expect((await refusalOf((await workbook({ Prices: prices(1, 2) })).slice(0, 900))).message).toMatch(
      /damaged/,
    )
    expect((await refusalOf(zipSync({ 'rates.csv': strToU8('x') }))).message).toMatch(
      /ZIP archive \(of rates.csv\)/,
    )
  })

  it('is refused before a far-off cell or a false size can use up the memory', async () => {
    const far = await altered((xml) =>
      xml.replace('</sheetData>', '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'),
    )
    expect((await refusalOf(far)).message).toMatch(/span 17,179,869,184 cells/)
    const noise = pbkdf2Sync('seed', '', 1, 2 ** 19, 'sha512')
    const swollen = Buffer.from(zipSync({ 'xl/workbook.xml': noise }))
    const unpackedSizeField = swollen.lastIndexOf('xl/workbook.xml') - 22
    swollen.writeUInt32LE(300 * 2 ** 20, unpackedSizeField)
    expect((await refusalOf(new Uint8Array(swollen))).message).toMatch(/unpacks to 300 MB/)
  })
})
