import { describe, expect, it } from 'vitest'
import { read, refusalOf, weekdays } from './files'

const table = (cells, header = 'Date;Close') => [
  header,
  ...weekdays('2024-01-15', cells.length).map((date, i) => `${date};${cells[i]}`),
]
const numbersOf = async (cells, options = {}) => (await read(table(cells), options)).series[0].values

describe('a number', () => {
  it.each([
    ['1234.5', 1234.5],
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1 234,5', 1234.5],
    ['1\u202f234,5', 1234.5],
    ["1'234.5", 1234.5],
    ['1,23,456.5', 123456.5],
    ['1.234.567', 1234567],
    ['0,125', 0.125],
    ['.5', 0.5],
    ['1.2345E+03', 1234.5],
    ['1,2345e3', 1234.5],
    ['１２.５', 12.5],
    ['$12.5', 12.5],
    ['R$ 12,5', 12.5],
    ['12,5 €', 12.5],
    ['12,5 zł', 12.5],
    ['USD 12.5', 12.5],
    ['Rs. 12.5', 12.5],
    ['NT$12.5', 12.5],
    ['12.5円', 12.5],
    ['5.25%', 5.25],
    ['+12.5', 12.5],
    ['-$12.5', -12.5],
    ['$-12.5', -12.5],
    ['\u221212.5', -12.5],
    ['(12.5)', -12.5],
    ['12.5-', -12.5],
  ])('is read from %s', async (text, value) => {
    expect(await numbersOf([text])).toEqual([value])
  })

  it.each([
    '',
    '.',
    '-',
    '--',
    'NA',
    'n/a',
    'N.A.',
    'ND',
    'NaN',
    'null',
    'None',
    '#N/A',
    '#N/A N/A',
    '#DIV/0!',
    'k.A.',
    'inf',
  ])('is missing in "%s", which is counted and is no cause for a warning', async (text) => {
    const { series, skipped, warnings } = await read(table(['1.5', text, '2.5']))
    expect([series[0].values, skipped.reasons, warnings]).toEqual([
      [1.5, 2.5],
      [{ reason: 'no value', count: 1 }],
      [],
    ])
  })

  it.each(['about 12', '12abc', '1.2.3', '0x1F', '12,34,5', '1e999', '12/5'])(
    'is not made of "%s"',
    async (text) => {
      const { series, warnings } = await read(table(['1.5', text, '2.5', '3.5']))
      expect(series[0].values).toEqual([1.5, 2.5, 3.5])
      expect(warnings.join()).toContain('not a number): row 3')
    },
  )
})

describe('the decimal mark', () => {
  it('is settled for the column by any one number', async () => {
    expect(await numbersOf(['1.234', '1.24'])).toEqual([1.234, 1.24])
    expect(await numbersOf(['1.234', '1.240,5'])).toEqual([1234, 1240.5])
    expect(await numbersOf(['998', '1,002'])).toEqual([998, 1002])
    expect((await numbersOf([...Array(1500).fill('1,234'), '1,24']))[0]).toBe(1.234)
  })

  it('is settled by another column', async () => {
    expect((await read(table(['108.841;-0,18%'], 'Data;Último;Var%'))).series[0].values).toEqual([108841])
  })

  it('is not settled by a total, and is asked when one odd cell contradicts the other columns', async () => {
    const rows = table(
      ['108.841;-0,18%', '109.037;0,18%', '109.748;0,65%', '108.870;-0,80%'],
      'Data;Último;Var%',
    )
    expect((await read([...rows, 'Total;436.5;'])).series[0].values[0]).toBe(108841)
    expect((await refusalOf([...rows, '2024-02-01;108.9;0,03%'])).question.option).toBe('decimal')
  })

  it('is the point where bare commas part the cells', async () => {
    expect((await read(['Date,Close', '2024-01-15,145.123'])).series[0].values).toEqual([145.123])
  })

  it('is asked when nothing shows it, and the option settles it', async () => {
    const { message, question } = await refusalOf(table(['1.234', '1.236']))
    expect(message).toMatch(/"1.234" in row 2 is ambiguous.*--decimal/)
    expect(question.choices.map(({ label }) => label)).toEqual(['1.234 is 1.234', '1.234 is 1234'])
    expect(await numbersOf(['1.234', '1.236'], { decimal: 'comma' })).toEqual([1234, 1236])
  })

  it('is refused when the option contradicts the file', async () => {
    expect((await refusalOf(table(['1,5', '2,5', '3']), { decimal: 'point' })).message).toMatch(
      /"1,5" in row 2.*--decimal/,
    )
  })

  it('is never lost to a comma that also parts the cells', async () => {
    expect((await refusalOf(['Date,Close', '2024-01-15,101,5', '2024-01-16,102,25'])).message).toMatch(
      /more cells than the header/,
    )
    const { series, warnings } = await read([
      'Date,Close',
      '2024-01-15,998.5',
      '2024-01-16,1,002.5',
      '2024-01-17,999.5',
    ])
    expect(series[0].values).toEqual([998.5, 999.5])
    expect(warnings.join()).toMatch(/more cells than the header\): row 3/)
  })
})
