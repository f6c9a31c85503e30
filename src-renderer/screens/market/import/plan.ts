import { unique } from '../../../../src-engine/base/collections'
import { LIMITS } from '../../../../src-engine/base/limits'
import type { FileContents, SeriesSummary } from '../../../../src-engine/protocol/market-review'
import { name as nameSchema } from '../../../../src-engine/schema/fields'
import {
  isQuotedRate,
  type History,
  type Market,
  type QuotedRate,
} from '../../../../src-engine/schema/market'
import {
  historyOptionsSchema,
  PASTED_TABLE,
  type EmbeddedSeries,
  type ReaderOptions,
} from '../../../../src-engine/schema/market-data'
import { entriesOf, factorNamed } from '../factors'
import { needsTerm } from '../rate-bases'
import { isCurrencyCode, pairIn, rateIn, volatilityIn, type RateTerms } from './guess'
import { spacedWords } from './offer'

/** How one series of a file is to be imported. */
export interface Choice extends RateTerms {
  series: string
  use: 'skip' | 'asset' | 'currency' | 'rate' | 'volatility'
  /** The factor that gets it as its history. A name in use has its history replaced. */
  name: string
  invert: boolean
  /** The factor whose volatility history it is. Its term is `days`. */
  volOf?: string
  /** The domestic currency that the series' name implies, for a market that has not named its own. */
  domestic?: string
  /** Whether the assets that are domestic so far are priced in this currency. */
  claimsAssets?: boolean
  /** The currency whose interest rate it is. Absent: the domestic one. */
  rateOf?: string
  unit: QuotedRate['unit']
}

/** For a series that is named like an implied volatility, or is one in the market already: whose, and of what term. */
function proposeVolatility(
  names: string[],
  { source }: FileContents,
  market: Market,
): Pick<Choice, 'volOf' | 'days'> | undefined {
  const entries = entriesOf(market)
  const holder = entries.find(
    ({ factor: { volHistory } }) =>
      volHistory?.data?.name === names[0] && volHistory.data.source.name === source.name,
  )
  if (holder && source.name !== PASTED_TABLE)
    return { volOf: holder.name, days: holder.factor.volHistory?.days }
  const terms = names.map(volatilityIn).find(Boolean)
  if (!terms) return undefined
  const named = entries.filter(
    ({ name }) => terms.underlying?.test(name) || spacedWords(names.join(' ')).includes(spacedWords(name)),
  )
  const owners = named.length > 0 ? named : market.assets
  return { volOf: owners.length === 1 ? owners[0].name : undefined, days: terms.days }
}

/**
 * The default choice, guessed from the names of the series and its file. In a file of several series, the analyst
 * picks which to use.
 */
export function proposeChoice(series: SeriesSummary, contents: FileContents, market: Market): Choice {
  const alone = contents.series.length === 1
  const names = alone ? [series.name, contents.source.name] : [series.name]
  const choice: Choice = {
    series: series.name,
    use: 'asset',
    name: series.name,
    invert: false,
    unit: 'percent',
  }
  const inUse = entriesOf(market).find(
    ({ factor }) =>
      factor.history?.data?.name === series.name && factor.history.data.source.name === contents.source.name,
  )
  if (inUse && contents.source.name !== PASTED_TABLE)
    return { ...choice, use: inUse.kind, name: inUse.name, invert: inUse.factor.history?.invert ?? false }

  const volatility = proposeVolatility(names, contents, market)
  if (volatility)
    return { ...choice, ...volatility, use: entriesOf(market).length > 0 ? 'volatility' : 'asset' }
  const rate = names.map(rateIn).find(Boolean)
  const rateOf = market.currencies.find(({ name }) => name === rate?.rateCurrency)?.name
  if (rate) return { ...choice, ...rate, use: 'rate', rateOf }
  // The European Central Bank's reference rates are headed by one currency, and are per euro.
  const perEuro = /eurofxref/i.test(contents.source.name) && isCurrencyCode(series.name)
  const pair = perEuro ? { base: 'EUR', quote: series.name } : names.map(pairIn).find(Boolean)
  if (!pair) return !series.isClose && isCurrencyCode(series.name) ? { ...choice, use: 'currency' } : choice
  const invert = pair.base === (market.currency ?? (perEuro ? 'EUR' : undefined))
  return {
    ...choice,
    use: 'currency',
    name: invert ? pair.quote : pair.base,
    invert,
    domestic: invert ? pair.base : pair.quote,
  }
}

/** Assigns the choice to another factor. Naming the pair's other currency as the foreign one inverts the rate. */
export function assignedTo(choice: Choice, name: string): Choice {
  return name === choice.domestic
    ? { ...choice, name, domestic: choice.name, invert: !choice.invert }
    : { ...choice, name }
}

/**
 * The choice for a file that can skip the preview: one share's daily closes, read without warnings, under a new name.
 */
export function automaticChoice(contents: FileContents, market: Market): Choice | undefined {
  const [series] = contents.series
  if (contents.kind !== 'history') return undefined
  if (contents.data.length !== 1 || contents.series.length !== 1 || contents.warnings.length > 0)
    return undefined
  const choice = proposeChoice(series, contents, market)
  const isVolatility = [series.name, contents.source.name].some(volatilityIn)
  const plain = choice.use === 'asset' && !isVolatility && series.isClose && series.spacing === 'daily'
  return plain && !factorNamed(market, choice.name) && nameSchema.safeParse(choice.name).success
    ? choice
    : undefined
}

const TOO_MANY = `An analysis holds at most ${LIMITS.factors} assets and currencies.`

const isFactor = ({ use }: Choice): boolean => use === 'asset' || use === 'currency'

/** The factors that a volatility can belong to: the market's, and those that come with it. */
export const volatilityOwners = (choices: Choice[], market: Market): string[] =>
  unique([...entriesOf(market), ...choices.filter(isFactor)].map(({ name }) => name))

/** The error that blocks a choice, given the others and the market, if any. */
export function choiceError(choice: Choice, used: Choice[], market: Market): string | undefined {
  const { use, name, rateOf, volOf, basis, days } = choice
  if (use === 'skip') return undefined
  if (used.length > LIMITS.factors) return TOO_MANY
  const earlier = used.slice(0, used.indexOf(choice))
  if (use === 'rate') {
    if (earlier.some((other) => other.use === 'rate' && other.rateOf === rateOf))
      return 'Another series is already used for this rate.'
    if (!basis) return 'Say on which basis the rate is quoted.'
    return needsTerm(basis) && !days ? 'This basis needs the term in days.' : undefined
  }
  if (use === 'volatility') {
    if (!volOf || !volatilityOwners(used, market).includes(volOf)) return 'Say whose volatility it is.'
    if (earlier.some((other) => other.use === 'volatility' && other.volOf === volOf))
      return `Another series is already used for the volatility of ${volOf}.`
    return days !== undefined && days < 1 ? 'The term must be a day or more.' : undefined
  }
  if (earlier.some((other) => isFactor(other) && other.name === name))
    return `Another series is also called “${name}”.`
  if (use === 'currency' && name === market.currency)
    return `${name} is the domestic currency. Name the foreign one.`
  const existing = entriesOf(market).find((entry) => entry.name === name)
  if (existing && existing.kind !== use)
    return `“${name}” is already ${existing.kind === 'asset' ? 'an asset' : 'a currency'}.`
  const room = LIMITS.factors - market.assets.length - market.currencies.length
  return !existing && earlier.filter(isFactor).length >= room ? TOO_MANY : undefined
}

function keptExclusions(held: History | undefined, { dates }: EmbeddedSeries): string[] | undefined {
  const kept = held?.exclude?.filter((date) => dates.includes(date))
  return kept?.length ? kept : undefined
}

/** Puts a series into a draft of the market. The overrides go with it, so that a report can repeat the reading. */
export function addSeries(
  market: Market,
  choice: Choice,
  data: EmbeddedSeries,
  options: ReaderOptions,
): void {
  const { use, name, invert, rateOf, basis, unit, days } = choice
  const history: History = { ...historyOptionsSchema.strip().parse(options), data }
  if (use === 'rate' && basis) {
    const owner = market.currencies.find((currency) => currency.name === rateOf) ?? market
    owner.rate = { history, basis, unit, days }
    return
  }
  if (use === 'volatility') {
    const owner = factorNamed(market, choice.volOf!)!
    owner.volHistory = { ...history, days, exclude: keptExclusions(owner.volHistory, data) }
    return
  }
  if (use === 'currency' && invert) history.invert = true
  const existing = factorNamed(market, name)
  if (existing) existing.history = { ...history, exclude: keptExclusions(existing.history, data) }
  else if (use === 'asset') market.assets.push({ name, history })
  else market.currencies.push({ name, rate: 0, history })
  for (const asset of market.assets) if (use === 'currency' && choice.claimsAssets) asset.currency ??= name
  if (use === 'currency' && choice.domestic && !factorNamed(market, choice.domestic))
    market.currency ??= choice.domestic
}

/** A warning about a choice, which does not block the import. */
export function choiceWarning(
  { use, name, domestic, rateOf, rateCurrency, days }: Choice,
  market: Market,
): string | undefined {
  const owner = rateOf ?? market.currency
  if (use === 'rate' && owner && rateCurrency && owner !== rateCurrency) {
    return `By its name this is a ${rateCurrency} rate, but it is to be used for ${owner}.`
  }
  if (use === 'volatility' && days === undefined)
    return 'Without a term, every maturity moves as much as this series does, which overstates the risk of long options.'
  if (use !== 'currency') return undefined
  if (!domestic)
    return `The file does not say which way round it is quoted. Check the price of 1 ${name}, and flip it if need be.`
  if (!market.currency) return `${domestic} becomes the domestic currency, in which prices are given.`
  return domestic === market.currency
    ? undefined
    : `By its name this is a rate against ${domestic}, but the domestic currency is ${market.currency}.`
}

/** Whether a factor or a flat rate already has a series from a file of this name. */
export function holdsHistoryFrom(market: Market, fileName: string): boolean {
  const rates = [market.rate, ...market.currencies.map(({ rate }) => rate)]
  const histories = [
    ...entriesOf(market).flatMap(({ factor }) => [factor.history, factor.volHistory]),
    ...rates.filter(isQuotedRate).map(({ history }) => history),
  ]
  return fileName !== PASTED_TABLE && histories.some((history) => history?.data?.source.name === fileName)
}
