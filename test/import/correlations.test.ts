import { expect, it } from 'vitest'
import { read, refusalOf, workbook } from './files'

// prettier-ignore
const MATRIX = [[1, 0.5, -0.25], [0.5, 1, 0.125], [-0.25, 0.125, 1]]
const NAMED = { names: ['A', 'B', 'C'], matrix: MATRIX }

it.each([
  ['whole', [',A,B,C', 'A,1,0.5,-0.25', 'B,0.5,1,0.125', 'C,-0.25,0.125,1']],
  [
    'under a title, with decimal commas',
    ['Correlations', '', 'Name;A;B;C', 'A;1,000;0,500;-0,250', 'B;0,500;1,000;0,125', 'C;-0,250;0,125;1,000'],
  ],
  ['from its lower triangle', ['\tA\tB\tC', 'A\t1', 'B\t0.5\t1', 'C\t-0.25\t0.125\t1']],
  ['from its upper triangle, in percent', [',A,B,C', 'A,100%,50%,-25%', 'B,,100%,12.5%', 'C,,,100%']],
  ['from hundreds', [',A,B,C', 'A,100,50,-25', 'B,50,100,12.5', 'C,-25,12.5,100']],
  ['from a lower triangle with no diagonal', [',A,B', 'B,0.5,', 'C,-0.25,0.125']],
  ['from an upper triangle with no diagonal', [',B,C', 'A,0.5,-0.25', 'B,,0.125']],
  ['with its rows in another order', [',A,B,C', 'C,-0.25,0.125,1', 'A,1,0.5,-0.25', 'B,0.5,1,0.125']],
  ['with no corner', ['"A" "B" "C"', '"A" 1 0.5 -0.25', '"B" 0.5 1 0.125', '"C" -0.25 0.125 1']],
  ['with names only across', ['A,B,C', '1,0.5,-0.25', '0.5,1,0.125', '-0.25,0.125,1']],
  ['with names only down', ['A,1', 'B,0.5,1', 'C,-0.25,0.125,1']],
])('a correlation matrix is read %s', async (_, lines) => {
  expect(await read(lines)).toMatchObject({ kind: 'correlation', correlation: NAMED, warnings: [] })
})

it('numeric names and no names are read too', async () => {
  expect((await read([',2330,2317', '2330,1,0.5', '2317,0.5,1'])).correlation.names).toEqual(['2330', '2317'])
  expect((await read(MATRIX.map((row) => row.join('\t')))).correlation).toEqual({
    names: ['Row 1', 'Row 2', 'Row 3'],
    matrix: MATRIX,
  })
})

it('a workbook with a history and a matrix gives the history, and says so', async () => {
  const bytes = await workbook({
    Prices: [
      ['Date', 'Close'],
      [new Date('2024-01-15'), 1.5],
    ],
    Matrix: [[null, ...NAMED.names], ...MATRIX.map((row, i) => [NAMED.names[i], ...row])],
  })
  expect(await read(bytes)).toMatchObject({
    kind: 'history',
    warnings: [expect.stringContaining('"Matrix" (a correlation matrix)')],
  })
  expect((await read(bytes, { sheet: 'Matrix' })).correlation).toEqual(NAMED)
})

it.each([
  [[',A,B', 'A,1,0.5', 'B,0.4,1'], /not symmetric: B with A is both 0.5 and 0.4/],
  [[',A,B', 'A,1,1.5', 'B,1.5,1'], /of A with B is "1.5"/],
  [[',A,B', 'A,0.04,0.01', 'B,0.01,0.09'], /"0.04" on its diagonal, at A.*covariances/],
  [[',A,B,C', 'A,1,,', 'B,0.5,1,', 'C,,0.1,1'], /no correlation of A with C/],
])('nonsense in a matrix names the pair: %j', async (lines, message) => {
  expect((await refusalOf(lines)).message).toMatch(message)
})

it('a row that is named otherwise than its column, a total and remarks add no names', async () => {
  const renamed = await read([',A,B,C', 'Alpha,1,0.5,-0.25', 'B,0.5,1,0.125', 'C,-0.25,0.125,1'])
  expect(renamed.correlation).toEqual({ names: ['Alpha', 'B', 'C'], matrix: MATRIX })
  expect(renamed.warnings.join()).toMatch(/row "Alpha" is taken to be the column "A"/)
  const rows = MATRIX.map((row, i) => `${NAMED.names[i]},${row}`)
  expect((await read([',A,B,C', ...rows, 'Total,1.25,1.625,0.875'])).correlation).toEqual(NAMED)
  expect((await read([',A,B,C,Remarks', ...rows.map((row) => `${row},checked`)])).correlation).toEqual(NAMED)
})
