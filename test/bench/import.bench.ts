// Reads simulated files of 100 MB, each in a process of its own, and checks the values, the time and the memory.
import { execFileSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { readMarketFile } from '../../src-engine/import/read'
import { flagSeries } from '../../src-engine/market/flags'

const TARGET = { megabytes: 100, seconds: 10, memoryMegabytes: 1024 }
const WIDE_COLUMNS = 1000
const LONG_DAYS = 5000

const isoOf = (day) => new Date(Date.UTC(1980, 0, 1 + day)).toISOString().slice(0, 10)
const priceOf = (i) => (200 + 10 * Math.sin(i / 50) + Math.sin(i)).toFixed(4)
const clockOf = (minute) => new Date(60_000 * minute).toISOString().slice(11, 19)
const columns = Array.from({ length: WIDE_COLUMNS }, (_, i) => i)

/** `values` is how many the reader should give for a number of rows. */
const LAYOUTS = {
  'long table': {
    header: 'date,symbol,open,high,low,close,volume',
    row: (i) => `${isoOf(i % LONG_DAYS)},S${Math.floor(i / LONG_DAYS)},${`${priceOf(i)},`.repeat(4)}${i}`,
    values: (rows) => rows,
  },
  'minute bars': {
    header: 'timestamp,open,high,low,close,volume',
    row: (i) => `${isoOf(Math.floor(i / 1440))} ${clockOf(i % 1440)},${`${priceOf(i)},`.repeat(4)}${i}`,
    values: (rows) => Math.ceil(rows / 1440),
  },
  'Unix ticks': {
    header: 'time,price',
    row: (i) => `${1_599_955_200 + 60 * i},${priceOf(i)}`,
    values: (rows) => Math.ceil(rows / 1440),
  },
  'wide table': {
    header: `Date,${columns.map((i) => `S${i}`)}`,
    row: (i) => `${isoOf(i)},${columns.map((column) => priceOf(i + column))}`,
    values: (rows) => rows * WIDE_COLUMNS,
  },
  'quoted, day first, decimal commas': {
    header: '"Datum";"Symbol";"Schluss";"Volumen"',
    row: (i) => {
      const date = isoOf(i % LONG_DAYS)
        .split('-')
        .reverse()
        .join('/')
      return `"${date}";"S${Math.floor(i / LONG_DAYS)}";"1.${priceOf(i).replace('.', ',')}";"${i}"`
    },
    values: (rows) => rows,
  },
}

function write(path, { header, row }) {
  let rows = 0
  writeFileSync(path, `${header}\r\n`)
  while (statSync(path).size < TARGET.megabytes * 2 ** 20) {
    let text = ''
    while (text.length < 2 ** 20) text += `${row(rows++)}\r\n`
    appendFileSync(path, text)
  }
  return rows
}

async function measure(path) {
  const [startedAt, cpuBefore] = [performance.now(), process.cpuUsage()]
  const { series } = await readMarketFile({ name: 'large.csv', bytes: readFileSync(path) })
  series.forEach(flagSeries)
  const { user, system } = process.cpuUsage(cpuBefore)
  return {
    values: series.reduce((sum, { dates }) => sum + dates.length, 0),
    seconds: Math.round(performance.now() - startedAt) / 1000,
    cpuSeconds: Math.round((user + system) / 1000) / 1000,
    memoryMegabytes: Math.round(process.resourceUsage().maxRSS / 1024),
  }
}

function compare() {
  const folder = mkdtempSync(join(tmpdir(), 'quantoscope-bench-'))
  const path = join(folder, 'large.csv')
  try {
    const results = Object.entries(LAYOUTS).map(([layout, described]) => {
      const rows = write(path, described)
      const words = [...process.execArgv, fileURLToPath(import.meta.url), path]
      const measured = JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' }))
      if (measured.values !== described.values(rows))
        throw new Error(`The ${layout} gave ${measured.values} values.`)
      const met = measured.cpuSeconds < TARGET.seconds && measured.memoryMegabytes < TARGET.memoryMegabytes
      return { layout, rows, ...measured, met }
    })
    console.table(results)
    process.exitCode = results.every(({ met }) => met) ? 0 : 1
  } finally {
    rmSync(folder, { recursive: true })
  }
}

if (process.argv[2]) console.log(JSON.stringify(await measure(process.argv[2])))
else compare()
