import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { quantoscope } from '../../built'
import { workbook } from '../../import/files'
import { scratchFolder } from '../../scratch'

const HISTORY =
  'A title\nDate,Close,Adj Close\n2024-01-17,12,-1.5\n2024-01-16,null,null\n2024-01-15,11,10.5\n'
const CHAIN =
  'Acme,Last: 100.25\nDate: 2024-03-01\nExpiry,Call Bid,Call Ask,Strike,Put Bid,Put Ask\n2024-06-21,7.1,7.3,95,,1.4\n'

function imported(content, ...flags) {
  const path = join(scratchFolder(), 'ACME.csv')
  writeFileSync(path, content)
  return quantoscope('import', path, ...flags)
}

it('prints a history as JSON, oldest first, with its warnings', () => {
  expect(JSON.parse(imported(HISTORY, '--json').stdout)).toEqual({
    kind: 'history',
    series: [
      {
        name: 'ACME',
        column: 'Adj Close',
        observations: 2,
        first: { date: '2024-01-15', value: 10.5 },
        last: { date: '2024-01-17', value: -1.5 },
      },
    ],
    warnings: [
      expect.stringContaining('Skipped 1 row (no value): row 4'),
      expect.stringContaining('below zero: 2024-01-17'),
    ],
    warningCodes: ['note', 'flagged-points'],
  })
})

it('prints a clean table, with warnings apart and names that stay text', () => {
  const { stdout, stderr } = imported(HISTORY, '--csv', '--column', 'close')
  expect(stdout).toBe('date,series,value\n2024-01-15,ACME,11\n2024-01-17,ACME,12\n')
  expect(stderr).toContain('Skipped 1 row')
  expect(imported('Date,=1+1\n2024-01-15,-2\n', '--csv').stdout).toBe(
    `date,series,value\n2024-01-15,"'=1+1",-2\n`,
  )
})

it('prints a chain', () => {
  expect(JSON.parse(imported(CHAIN, '--json').stdout)).toEqual({
    kind: 'chain',
    series: [],
    chain: { quotes: 2, expiries: ['2024-06-21'], date: '2024-03-01', spot: 100.25 },
    warnings: [],
    warningCodes: [],
  })
  expect(imported(CHAIN, '--csv').stdout).toBe(
    'expiry,type,strike,bid,ask,volume\n2024-06-21,call,95,7.1,7.3,\n2024-06-21,put,95,,1.4,\n',
  )
})

it('counts the skipped rows, and lists them on request', () => {
  expect(imported(HISTORY).stdout).toContain('2 rows were skipped')
  expect(imported(HISTORY, '--skipped').stdout).toMatch(/1 +above the table +A title/)
})

it('reads a workbook', async () => {
  const file = await workbook({
    Prices: [
      ['Date', 'Close'],
      [new Date('2024-01-15'), 1.234],
    ],
  })
  expect(imported(file, '--csv').stdout).toBe('date,series,value\n2024-01-15,ACME,1.234\n')
})

it('exits with 2 on an ambiguous file, and each flag that it names settles one thing', () => {
  const file = 'Date;Close\n01/02/2024;1.234\n'
  expect(imported(file)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('--date-order'),
  })
  expect(imported(file, '--date-order', 'dmy').stderr).toContain('--decimal')
  expect(
    imported(file, '--date-order=dmy', '--decimal=comma', '--separator=semicolon', '--csv').stdout,
  ).toContain('2024-02-01,ACME,1234')
})

it.each([
  [['--date-order', 'backwards'], /--date-order takes one of dmy, mdy/],
  [['--json', '--csv'], /Choose one/],
])('refuses %s', (flags, cause) => {
  expect(imported(HISTORY, ...flags)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) })
})

it.each([
  {
    content: 'Tenor,Rate (%)\n1Y,3.25\n3M,3.1\n',
    json: {
      kind: 'curve',
      curve: {
        tenors: [
          { label: '3M', time: 0.25 },
          { label: '1Y', time: 1 },
        ],
        rates: [3.1, 3.25],
        unit: 'percent',
      },
    },
    csv: 'date,tenor,maturity,rate\n,3M,0.25,3.1\n,1Y,1,3.25\n',
    text: /A yield curve of 2 tenors, 3M to 1Y/,
  },
  {
    content: 'Date,Dividends\n2024-02-15,0.24\n',
    json: { kind: 'dividends', dividends: [{ date: '2024-02-15', amount: 0.24 }] },
    csv: 'ex-date,dividend\n2024-02-15,0.24\n',
    text: /2024-02-15 +0\.24/,
  },
  {
    content: 'Expiry,90%,100%,110%\n3M,24,20,\n',
    json: { kind: 'surface', surface: { expiries: [0.25], vols: [[0.24, 0.2]] } },
    csv: 'expiry,moneyness,volatility\n0.25,90,0.24\n0.25,100,0.2\n',
    text: /3M +24\.00% +20\.00%/,
  },
  {
    content: ',A,=B\nA,1\n=B,-0.5,1\n',
    json: { kind: 'correlation', correlation: { names: ['A', '=B'] } },
    csv: `name,A,"'=B"\nA,1,-0.5\n"'=B",-0.5,1\n`,
    text: /=B +-0\.5 +1/,
  },
])('prints $json.kind as JSON, CSV and text', ({ content, json, csv, text }) => {
  expect(JSON.parse(imported(content, '--json').stdout)).toMatchObject({ series: [], ...json })
  expect(imported(content, '--csv').stdout).toBe(csv)
  expect(imported(content).stdout).toMatch(text)
})
