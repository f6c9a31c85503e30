// What a term sheet pays on one path, read word for word and with no code of the engine's. Dates must be lists.

/** `close(factor, date)` gives any price, and `currencyOf` has each foreign asset's currency. Returns `{ date, amount }`s and the way it ended. */
export function cashFlows(trade, close, currencyOf = {}) {
  const assets = trade.assets ?? (trade.weights ? Object.keys(trade.weights) : [trade.asset])
  const rate = (asset, date) => (currencyOf[asset] ? close(currencyOf[asset], date) : 1)
  const price = (asset, date) => close(asset, date) * (trade.fx === 'composite' ? rate(asset, date) : 1)
  const initial = (asset) =>
    typeof trade.initial === 'string' ? price(asset, trade.initial) : (trade.initial?.[asset] ?? 1)
  const levels = (date) => assets.map((asset) => price(asset, date) / initial(asset))
  if (trade.type === 'autocallable') return noteFlows(trade, levels)

  const paidOn = trade.payment ?? trade.maturity
  const { barrier } = trade
  const hitOn = barrier?.observations.find((date) => {
    const level = combined(trade, levels(date))
    return level <= barrier.lower || level >= barrier.upper
  })
  if (barrier?.knock === 'out' && hitOn)
    return { flows: [{ date: hitOn, amount: barrier.rebate ?? 0 }], ended: 'knocked-out', endedOn: hitOn }
  const amount =
    barrier?.knock === 'in' && !hitOn
      ? (barrier.rebate ?? 0)
      : optionAmount(trade, levels, rate(trade.asset, trade.maturity))
  return { flows: [{ date: paidOn, amount }], knockedInOn: hitOn }
}

const mean = (values) => values.reduce((a, b) => a + b) / values.length

function combined(trade, levels) {
  if (trade.type === 'rainbow') return Math[trade.payoff](...levels)
  if (trade.type !== 'basket') return levels[0]
  const weights = Object.values(trade.weights)
  return trade.average === 'geometric'
    ? levels.reduce((product, level, i) => product * level ** weights[i], 1)
    : levels.reduce((total, level, i) => total + level * weights[i], 0)
}

function optionAmount(trade, levels, rate) {
  const option = (level, strike = trade.strike) =>
    Math.max(trade.right === 'put' ? strike - level : level - strike, 0)
  const [final] = levels(trade.maturity)
  if (trade.type === 'forward') return (final - trade.strike) * rate
  if (trade.type === 'quanto')
    return {
      'fixed-rate': trade.fixedRate * option(final),
      'floating-rate': rate * option(final),
      'domestic-strike': option(final * rate),
      'equity-linked-fx': final * option(rate),
    }[trade.style]
  const byDate = (trade.fixings ?? [trade.maturity]).map(levels)
  if (trade.type === 'asian') {
    const fixed = [...(trade.pastFixings ?? []), ...byDate.flat()]
    const average = trade.average === 'geometric' ? Math.exp(mean(fixed.map(Math.log))) : mean(fixed)
    return trade.style === 'average-strike' ? option(final, average) : option(average)
  }
  const means = byDate[0].map((_, i) => mean(byDate.map((row) => row[i])))
  const gaps = means.map((level, i) => level - trade.strikes?.[i])
  if (trade.payoff === 'exchange') return option(means[1], means[0])
  if (trade.payoff === 'spread') return option(means[1] - means[0])
  if (trade.payoff === 'multi-strike') return Math.max(...gaps, 0)
  if (trade.payoff === 'madonna') return option(Math.hypot(...gaps))
  return option(combined(trade, means))
}

function noteFlows(note, levels) {
  const performance = (date) =>
    ({ 'worst-of': (all) => Math.min(...all), 'best-of': (all) => Math.max(...all), average: mean })[
      note.performance ?? 'worst-of'
    ](levels(date))
  const knockedInOn =
    note.knockIn &&
    (note.knockIn.observations ?? [note.maturity]).find((date) => performance(date) < note.knockIn.level)
  const flows = []
  let missed = 0
  for (const [i, observed] of note.observations.entries()) {
    const [date, level] = [note.payments?.[i] ?? observed, performance(observed)]
    const hasCoupon = level >= (note.couponBarrier ?? 0)
    if (hasCoupon) flows.push({ date, amount: note.coupon * (note.memory ? missed + 1 : 1) })
    missed = hasCoupon ? 0 : missed + 1
    const trigger = Array.isArray(note.autocall) ? note.autocall[i] : note.autocall
    if (typeof trigger === 'number' && level >= trigger)
      return { flows: [...flows, { date, amount: 1 }], ended: 'called', endedOn: observed, knockedInOn }
  }
  const amount = knockedInOn ? Math.min(performance(note.maturity) / (note.strike ?? 1), 1) : 1
  return {
    flows: [...flows, { date: note.payments?.at(-1) ?? note.maturity, amount }],
    knockedInOn,
    isLoss: amount < 1,
  }
}
