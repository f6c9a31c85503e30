import { InputError, type Problem } from '../../src-engine/base/errors'
import type { Analysis } from '../../src-engine/schema/analysis'
import { describePath } from '../../src-engine/schema/describe-issue'
import { isQuotedCurve, type Rate } from '../../src-engine/schema/market'
import { parseDraft } from '../../src-engine/schema/parse'
import { valueAt } from './immutable'

/** A problem as the window words it. */
export interface FieldProblem extends Problem {
  /** The message without its subject, such as "must be above 0.", for a field to put its label before. */
  predicate?: string
}

const ENTRY_KINDS: Record<string, string> = {
  assets: 'Asset',
  currencies: 'Currency',
  models: 'Model',
  trades: 'Trade',
  methods: 'Method',
  studies: 'Study',
}

function inWords(key: string | number): string {
  if (typeof key === 'number') return `entry ${key + 1}`
  return /^[a-z]+([A-Z][a-z]+)+$/.test(key) ? key.replace(/[A-Z]/g, ' $&').toLowerCase() : key
}

/** Rewords `trades[0] ("Dow call").fixedRate must…`, which suits a file, as `Trade “Dow call”: fixed rate must…`. */
export function reword(analysis: Analysis, problem: Problem): FieldProblem {
  const { path, message } = problem
  const subject = `${describePath(analysis, path)} `
  if (path.length === 0 || !message.startsWith(subject)) return problem
  const predicate = message.slice(subject.length)
  const depth = path.findIndex((key) => typeof key === 'number') + 1
  const kind = ENTRY_KINDS[path[depth - 2]]
  const owner = kind ? `${kind} “${valueAt(analysis, [...path.slice(0, depth), 'name'])}”` : `In ${path[0]}`
  const field = path.slice(kind ? depth : 1).map(inWords)
  const place = field.length > 0 ? `${owner}: ${field.join(' ')}` : owner
  return { path, predicate, message: `${place} ${predicate}` }
}

/** The problems of a failure, whether it was raised here or in another process. */
export function problemsOf(failure: unknown): Problem[] {
  const { problems, message } = (failure ?? {}) as Partial<InputError>
  return problems?.length ? problems : [{ path: [], message: message ?? String(failure) }]
}

function withoutData<T extends { history?: object; volHistory?: object; chain?: object }>(factor: T): T {
  const { history, volHistory, chain } = factor
  return {
    ...factor,
    history: history && { ...history, data: undefined },
    volHistory: volHistory && { ...volHistory, data: undefined },
    chain: chain && { ...chain, data: undefined },
  }
}

function withoutCurveData(rate: Rate): Rate {
  return isQuotedCurve(rate) ? { ...rate, curve: { ...rate.curve, data: undefined } } : rate
}

/**
 * Schema errors only. Embedded data is skipped: the engine validated it, and it is too large to check on every
 * keystroke.
 */
export function shapeProblems(analysis: Analysis): Problem[] {
  const { market } = analysis
  const assets = market.assets.map(withoutData)
  const currencies = market.currencies.map((own) => ({
    ...withoutData(own),
    rate: withoutCurveData(own.rate),
  }))
  try {
    parseDraft({
      ...analysis,
      lastRoll: undefined,
      market: { ...market, rate: withoutCurveData(market.rate), assets, currencies },
    })
    return []
  } catch (failure) {
    if (failure instanceof InputError) return failure.problems
    throw failure
  }
}
