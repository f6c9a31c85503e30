// What each paired arrival does to its target.
import { groupBy } from '../../../src-engine/base/collections'
import { counted, listed } from '../../../src-engine/base/wording'
import type { Market } from '../../../src-engine/schema/market'
import {
  chainOptionsSchema,
  curveOptionsSchema,
  expiriesOf,
  historyOptionsSchema,
  surfaceOptionsSchema,
} from '../../../src-engine/schema/market-data'
import { extendCurve } from '../../../src-engine/schema/roll/extend-curve'
import { extendHistory } from '../../../src-engine/schema/roll/extend-history'
import { plainUpdate, type Answers, type Update } from '../../../src-engine/schema/roll/update'
import { frozen } from '../../stores/immutable'
import { joinedChain } from '../market/import/chain-plan'
import type { Pairing } from './match'
import type { Arrival } from './read-files'
import { lastDateOf, type Target } from './targets'

/** `target` is as the update leaves it, and `before` as it found it. */
export interface Step extends Omit<Update<unknown>, 'data'> {
  pairing: Pairing
  before: Target
  target: Target
}

type Of<T, Kind> = Extract<T, { kind: Kind }>
type Outcome = Update<unknown> & { use: Target['use'] }

/** A history's choices stay: its inversion, its exclusions, a volatility's term, and its name, by which the next file is known. */
function updateHistory(
  { use, seriesKind }: Of<Target, 'history'>,
  arrival: Of<Arrival, 'history'>,
  market: Market,
  answers?: Answers,
): Outcome {
  const { calendar, holidays } = market
  const update = extendHistory(use.data, arrival.data, { kind: seriesKind, calendar, holidays, answers })
  const hidden = update.revised.filter(({ date }) => use.exclude?.includes(date)).map(({ date }) => date)
  if (hidden.length > 0)
    update.warnings.push(`The file revises ${listed(hidden)}, which you excluded. The exclusion stays.`)
  const { series, invert, exclude } = use
  const options = historyOptionsSchema.strip().parse(arrival.read.options)
  return {
    ...update,
    use: { ...options, series, invert, exclude, ...('days' in use && { days: use.days }), data: update.data },
  }
}

function updateChain({ use }: Of<Target, 'chain'>, arrival: Of<Arrival, 'chain'>, joins: boolean): Outcome {
  const { options } = arrival.read
  const data = joins ? joinedChain(use, arrival.data, options) : arrival.data
  const choices = { use: use.use, minVolume: use.minVolume, exercise: use.exercise }
  const own = joins ? {} : chainOptionsSchema.strip().parse(options)
  return { ...plainUpdate(data), use: { ...own, ...choices, data } }
}

/** The expiry that was picked for the fit stays picked while it is quoted. Expiries that are lost are named. */
function finishChain(held: Of<Target, 'chain'>, step: Step, today: string | undefined): Step {
  const { target } = step
  if (target.kind !== 'chain') return step
  const expiries = expiriesOf(target.use.data)
  const { expiry } = held.use
  const lost = expiriesOf(held.use.data).filter(
    (date) => !expiries.includes(date) && date > (target.use.data.date ?? today ?? ''),
  )
  const warnings =
    lost.length > 0
      ? [`The new quotes lack ${counted(lost.length, 'expiry', 'expiries')} of the old: ${listed(lost)}.`]
      : []
  if (expiry && expiries.includes(expiry))
    return { ...step, warnings, target: { ...target, use: { ...target.use, expiry } } }
  if (expiry) warnings.push(`The chosen expiry ${expiry} is no longer quoted, so all are used.`)
  return { ...step, warnings }
}

function updateSurface({ use }: Of<Target, 'surface'>, { data, read }: Of<Arrival, 'surface'>): Outcome {
  const options = surfaceOptionsSchema.strip().parse(read.options)
  const strikes = data.strikeUnit ? options.strikes : (use.strikes ?? use.data.strikeUnit)
  const notes =
    strikes && !data.strikeUnit
      ? [
          `Its strikes are read as ${strikes === 'absolute' ? 'prices' : 'percents of the spot'}, like the old ones.`,
        ]
      : []
  return { ...plainUpdate(data), notes, use: { ...options, strikes, data } }
}

function outcomeOf(
  target: Target,
  arrival: Arrival,
  market: Market,
  answers: Answers | undefined,
  joins: boolean,
): Outcome {
  if (target.kind === 'history' && arrival.kind === 'history')
    return updateHistory(target, arrival, market, answers)
  if (target.kind === 'chain' && arrival.kind === 'chain') return updateChain(target, arrival, joins)
  if (target.kind === 'surface' && arrival.kind === 'surface') return updateSurface(target, arrival)
  if (target.kind !== 'curve' || arrival.kind !== 'curve')
    throw new Error(`A ${arrival.kind} cannot update a ${target.kind}.`)
  const update = extendCurve(target.use.data, arrival.data)
  return { ...update, use: { ...curveOptionsSchema.strip().parse(arrival.read.options), data: update.data } }
}

function stepsOf(pairings: Pairing[], market: Market, answers: Record<string, Answers>): Step[] {
  const held = pairings[0].target!
  const dateOf = ({ arrival }: Pairing): string => lastDateOf(arrival) ?? ''
  const steps: Step[] = []
  for (const pairing of [...pairings].sort((a, b) => dateOf(a).localeCompare(dateOf(b)))) {
    const previous = steps.at(-1)
    const before = previous?.target ?? held
    const joins = previous !== undefined && dateOf(previous.pairing) === dateOf(pairing)
    const { use, data: _, ...update } = outcomeOf(before, pairing.arrival, market, answers[pairing.id], joins)
    if (pairing.doubt) update.warnings.unshift(pairing.doubt)
    const [was, is] = [lastDateOf(before.use), lastDateOf(pairing.arrival)]
    if (was && is && is < was)
      update.warnings.push(`The file is older than what it updates: it is of ${is}, and that of ${was}.`)
    if (previous && held.kind === 'surface')
      update.warnings.push(`It also replaces ${previous.pairing.arrival.read.file.name}.`)
    steps.push({ ...update, pairing, before, target: { ...before, use: frozen(use) } as Target })
  }
  if (held.kind !== 'chain') return steps
  const last = steps[steps.length - 1]
  const finished = finishChain(held, last, market.date)
  return [...steps.slice(0, -1), { ...finished, warnings: [...last.warnings, ...finished.warnings] }]
}

/**
 * Several arrivals for one target go in by date, oldest first. `answers` are by pairing. `cache` spares the targets
 * whose arrivals and answers have not changed.
 */
export function planUpdates(
  pairings: Pairing[],
  market: Market,
  answers: Record<string, Answers>,
  cache = new Map<string, Step[]>(),
): Step[] {
  const paired = pairings.filter(({ target }) => target)
  return groupBy(paired, ({ target }) => [target!.id]).flatMap((group) => {
    const key = JSON.stringify(group.map(({ id, target, reason }) => [id, target?.id, reason, answers[id]]))
    const steps = cache.get(key) ?? stepsOf(group, market, answers)
    cache.set(key, steps)
    return steps
  })
}
