import { extname } from 'node:path'
import { Worker } from 'node:worker_threads'
import { InputError } from '../../src-engine/base/errors'
import { LIMITS } from '../../src-engine/base/limits'
import { sharedController } from '../../src-engine/host/cancel'
import type { RequestContext } from '../../src-engine/host/context'
import { checkWritable, writeAtomically } from '../../src-engine/host/files'
import { LATEST, prepareOnDate } from '../../src-engine/host/move-date'
import { requireSoundTerms } from '../../src-engine/host/review-trades'
import { prepareAnalysis, runAnalysis } from '../../src-engine/host/run-analysis'
import { WorkerPool } from '../../src-engine/host/worker-pool'
import { REPORT_FORMATS, type ReportFormat } from '../../src-engine/protocol/report-formats'
import type { Analysis } from '../../src-engine/schema/analysis'
import { isoDate } from '../../src-engine/schema/fields'
import type { RunResult } from '../../src-engine/schema/results/run-result'
import { PATHS } from '../paths'
import { parseFlags } from './flags'
import { clearProgress, printError, showProgress } from './terminal'

interface Report {
  path: string
  format: ReportFormat
}

/** The arguments that `run` and `demo` share. `subject` is the analysis file, or the sample. */
export interface PriceFlags {
  subject?: string
  json: boolean
  reports: Report[]
  threads?: number
  /** In place of `market.date`: a date, or `latest`. */
  date?: string
}

function parseReport(path: string): Report {
  const format = REPORT_FORMATS.find((ending) => extname(path).toLowerCase() === `.${ending}`)
  if (format) return { path, format }
  throw new InputError(
    `--report must end in .html, .xlsx or .csv, but is "${path}". The desktop app makes PDFs.`,
  )
}

function parseThreads(text: string): number {
  const threads = Number(text)
  if (/^\d+$/.test(text) && threads >= 1 && threads <= LIMITS.threads) return threads
  throw new InputError(`--threads must be a whole number from 1 to ${LIMITS.threads}, but is "${text}".`)
}

function parseDate(text: string): string {
  if (text === LATEST || isoDate.safeParse(text).success) return text
  throw new InputError(`--date must be a real date as YYYY-MM-DD, or "${LATEST}", but is "${text}".`)
}

export function parsePriceFlags(args: string[]): PriceFlags {
  const { values, positionals } = parseFlags(args, {
    json: { type: 'boolean' },
    report: { type: 'string', multiple: true },
    threads: { type: 'string' },
    date: { type: 'string' },
  })
  const [subject, extra] = positionals
  if (extra !== undefined) throw new InputError(`One analysis runs at a time, and "${extra}" is a second.`)
  return {
    subject,
    json: values.json ?? false,
    reports: (values.report ?? []).map(parseReport),
    threads: values.threads === undefined ? undefined : parseThreads(values.threads),
    date: values.date === undefined ? undefined : parseDate(values.date),
  }
}

async function compute(
  input: unknown,
  readFile: RequestContext['readFile'],
  { threads, date }: PriceFlags,
): Promise<{ analysis: Analysis; result: RunResult }> {
  const pool = new WorkerPool(() => new Worker(PATHS.worker))
  const context: RequestContext = {
    signal: sharedController().signal,
    onProgress: showProgress,
    readFile,
    runTask: (task, limit, signal) => pool.run({ kind: 'task', task }, limit, { signal }),
    memoize: async (_key, value) => value(),
  }
  try {
    const prepared = await (date ? prepareOnDate(date, input, context) : prepareAnalysis(input, context))
    requireSoundTerms(prepared.analysis.trades, prepared.market)
    const { settings } = prepared.analysis
    const analysis = { ...prepared.analysis, settings: { ...settings, threads: threads ?? settings.threads } }
    return { analysis, result: await runAnalysis({ ...prepared, analysis }, context) }
  } finally {
    pool.close()
    clearProgress()
  }
}

async function writeReport({ path, format }: Report, analysis: Analysis, result: RunResult): Promise<void> {
  const { renderReport } = await import('../../src-engine/report/render')
  await writeAtomically(path, await renderReport(analysis, result, format))
  printError(`Wrote ${path}`)
}

/** Runs an analysis, writes its reports, and returns the text to print. */
export async function price(
  input: unknown,
  readFile: RequestContext['readFile'],
  flags: PriceFlags,
): Promise<string> {
  for (const { path } of flags.reports) await checkWritable(path)
  const { analysis, result } = await compute(input, readFile, flags)
  for (const report of flags.reports) await writeReport(report, analysis, result)
  if (flags.json) return JSON.stringify(result, undefined, 2)
  const { resultText } = await import('./result-text')
  return resultText(analysis, result)
}
