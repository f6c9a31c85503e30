// Warns where a contract reaches past what the market or the model quotes.
import { warning, type Warning } from '../base/warnings'
import { timeLabel } from '../dates/day-count'
import type { PricingInputs } from './inputs'

/** A tenor and the date that it names can differ by a few days, which is no extrapolation worth a word. */
const SLACK_YEARS = 4 / 365

/** `rule` says what is done past the last pillar. */
export function pastLastPillar(
  what: string,
  pillars: { time: number }[] | undefined,
  needed: number,
  rule: string,
): Warning[] {
  const last = pillars?.at(-1)?.time ?? Infinity
  if (needed <= last + SLACK_YEARS) return []
  return [
    warning(
      'extrapolated',
      `This trade runs past the last pillar of ${what}, at ${timeLabel(last)}. ${rule}`,
    ),
  ]
}

export function marketPastLastPillar({ market, contract }: PricingInputs): Warning[] {
  const horizon = contract.times.at(-1) ?? 0
  const rateRule = 'The last forward rate continues.'
  const ofFactors = market.factors.flatMap(({ name, curve, forwards, dividends, yield: paid }) => {
    const last = dividends?.at(-1)?.time ?? Infinity
    const message = `The dividends of ${name} end at ${timeLabel(last)}, more than a year before this trade does. None is assumed after that.`
    return [
      ...pastLastPillar(`the ${name} curve`, curve, horizon, rateRule),
      ...pastLastPillar(
        `the forward curve of ${name}`,
        forwards,
        horizon,
        'Its last rate of growth continues.',
      ),
      ...(paid === 0 && horizon > last + 1 + SLACK_YEARS ? [warning('extrapolated', message)] : []),
    ]
  })
  return [...pastLastPillar('the domestic curve', market.curve, contract.payment, rateRule), ...ofFactors]
}
