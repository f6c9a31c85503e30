// The markets through which an explanation passes, from the start to today.
import { attempt, InputError } from '../../base/errors'
import { warning, warningsOf, type Warning } from '../../base/warnings'
import { draftModel } from '../../calibration/resolve-model'
import { daysBetween } from '../../dates/date'
import { yearsTo } from '../../dates/day-count'
import { resolveMarket } from '../../market/resolve'
import { findRequirements } from '../../products/requirements'
import { isFitted } from '../../schema/models/terms'
import type { Factor } from '../../schema/resolved-market'
import type { ResolvedModel } from '../../schema/resolved-model'
import type { ModelUsed } from '../../schema/results/run-result'
import type { MARKET_STEPS } from '../../schema/studies/explain'
import { afterDays, parametersOn, volTenors, withSpot, type Valuation } from '../ageing'
import type { Present, StartInputs } from './start-inputs'

/** The start, and the market as each step leaves it. The last is today's. */
export type Valuations = Record<'start' | (typeof MARKET_STEPS)[number], Valuation>

/** As a run resolves it, except that a factor which lacks something fails only its own trades. */
async function resolveStart(
  inputs: StartInputs,
  present: Present,
): Promise<Valuation & { warnings: Warning[] }> {
  const { date } = inputs.market
  const onDate = (message: string): string => `On ${date}: ${message}`
  const refusal = (message: string): InputError =>
    new InputError(`The start of the explanation cannot be valued. ${onDate(message)}`)
  const requirements = findRequirements(inputs)
  const strict = attempt(() => resolveMarket(inputs.market, requirements))
  const lookedUp =
    strict instanceof InputError
      ? attempt(() => resolveMarket(inputs.market, { factors: new Map(), groups: [] }))
      : strict
  if (lookedUp instanceof InputError) throw refusal(lookedUp.message)
  const calibrate = isFitted(inputs.model)
    ? (await import('../../calibration/registry')).calibrate
    : undefined
  const draft = attempt(() => draftModel(inputs.model, lookedUp, requirements, calibrate))
  if (draft instanceof InputError) throw refusal(draft.message)
  const inadmissible = draft.problems.find(({ path }) => path.includes('matrix'))
  if (inadmissible) throw refusal(inadmissible.message)

  const saidToday = (present.model as Partial<ModelUsed>).warnings ?? []
  const doubts = [...lookedUp.warnings, ...warningsOf(draft.used)].filter(
    ({ code, message }) =>
      code !== 'unused-factor' && code !== 'dividend-left-out' && !saidToday.includes(message),
  )
  const failures = [...(strict instanceof InputError ? strict.problems : []), ...draft.problems]
  return {
    market: { ...lookedUp.market, date },
    model: draft.used as ModelUsed & ResolvedModel,
    warnings: [...failures.map(({ message }) => warning('no-price', message)), ...doubts].map(
      ({ code, message }) => warning(code, onDate(message)),
    ),
  }
}

/** With today's spots and closes for the factors of one kind. */
function withRealSpots(
  { market, model }: Valuation,
  end: Valuation['market'],
  kind: Factor['kind'],
): Valuation {
  const closes = { ...market.closes }
  const factors = market.factors.map((factor) => {
    const real = factor.kind === kind && end.factors.find(({ name }) => name === factor.name)
    if (!real) return factor
    if (end.closes) closes[factor.name] = end.closes[factor.name]
    return withSpot(factor, real.spot)
  })
  return { market: { ...market, factors, closes }, model }
}

export async function listValuations(
  inputs: StartInputs,
  present: Present,
): Promise<{ valuations: Valuations; warnings: Warning[] }> {
  const { warnings, ...resolved } = await resolveStart(inputs, present)
  const end = { market: present.market, model: present.model }
  const years = yearsTo(end.market.date, resolved.market.date)
  const today = { market: present.analysis.market, model: present.typedModel }
  const withHeldFits = ({ market, model }: Valuation, yearsBack: number): Valuation => {
    const held = inputs.heldFits.map((name) => [
      name,
      parametersOn(end.model.factors[name], -yearsBack, volTenors(today, name)),
    ])
    return { market, model: { ...model, factors: { ...model.factors, ...Object.fromEntries(held) } } }
  }
  const start = withHeldFits(resolved, years)
  const time = withHeldFits(
    afterDays(start, daysBetween(start.market.date, end.market.date), { typed: inputs }),
    0,
  )
  const spots = withRealSpots(time, end.market, 'asset')
  const exchangeRates = withRealSpots(spots, end.market, 'currency')
  const { market } = exchangeRates
  const valuations = {
    start,
    time,
    spots,
    exchangeRates,
    volatility: { market, model: { ...end.model, correlation: time.model.correlation } },
    correlation: { market, model: end.model },
    rates: end,
  }
  return { valuations, warnings }
}
