import type { ReportIssue } from '../../base/errors'
import type { IsoDate } from '../../dates/date'
import type { Time } from '../../dates/day-count'
import type { Market } from '../market'
import type { ResolvedMarket } from '../resolved-market'
import type { SweptParameter } from '../swept-parameters'
import type { TimeTerm } from './time-terms'
import type { DatedMarket } from './times'

/** What an estimator may rely on in a payoff. A trade with none of these is priced by `auto` and `direct` alone. */
export type PayoffTrait =
  /** The positive part of a difference of two products of powers of prices. */
  | 'power-exchange'
  /** The positive part of a weighted sum of prices. */
  | 'weighted-sum'
  /** An option on the maximum or the minimum of several prices. */
  | 'best-or-worst'
  /** The same on two prices with one strike, which has Stulz's formula. */
  | 'best-or-worst-of-two'
  /** A call or a put on one price at maturity, which a smile prices if it pays in that price's own currency. */
  | 'european'
  /** Linear in the prices, so that the forward curves price it under any model and by any method. */
  | 'linear'
  /** On one asset's average over time, against a fixed strike. */
  | 'time-average'
  /** Observed on more than one date. */
  | 'several-dates'
  /** One barrier watched continuously, which has a formula in a flat Black-Scholes market. */
  | 'continuous-barrier'
  /** A two-leg payoff follows it closely enough to hedge it. */
  | 'power-exchange-proxy'

/** A term of the trade that a sweep can move. */
export interface SweepTerm<T> {
  parameter: SweptParameter
  /** The underlyings that each have their own value of it. */
  factors?: string[]
  /** Its present value, for one of those if there are any. */
  value(factor: string): number | undefined
  /** The trade with this value, for these of `factors`. */
  set(value: number, factors: string[]): T
}

/** A factor's spot by its name, or NaN where that is unknown. */
export type SpotLookUp = (name: string | undefined) => number

/** The market as typed, with its spots looked up. */
export interface MarketWithSpots {
  market: Market
  spot: SpotLookUp
  /** A factor's forward price for a time, or NaN where that has not been looked up. */
  forward?(name: string, time: Time): number
}

/** The market as typed, or as resolved. Only the resolved one always knows today's exchange rates. */
export type AnyMarket = Market | ResolvedMarket

/** The terms that every new trade starts with. */
export interface CommonTerms {
  name: string
  maturity: Time
  quantity: number
}

/**
 * All that the application knows of a product's term sheet, short of pricing it. Its contract is in
 * `src-engine/products`, and its form in `src-renderer/screens/trades/forms`.
 */
export interface ProductDefinition<T> {
  title: string
  /** The title, or the name of a variant that the desk knows better. */
  variantTitle?(trade: T): string

  /** The field that names the underlyings. */
  underlyingsField: keyof T & string
  /** The assets or currencies that the trade names. */
  underlyings(trade: T): string[]
  /** Those that the price depends on, where that is not all of them. */
  pricedUnderlyings?(trade: T): string[]
  /** Whether the payoff itself converts a foreign price. Otherwise one counts as domestic, one for one. */
  convertsCurrency?: boolean
  /** Whether the payoff observes its underlyings' exchange rates. */
  observesCurrency?(trade: T): boolean
  renameFactor(trade: T, from: string, to: string): T
  /** The same position after an underlying splits into `ratio` shares. Undefined where no terms would pay the same. */
  afterSplit(trade: T, asset: string, ratio: number): T | undefined

  /** The checks beyond the shape. `maturity` is in years, and `known` says that every underlying is in the market. */
  check?(
    trade: T,
    context: { market: Market; maturity: number; known: boolean },
    reportIssue: ReportIssue,
  ): void
  /** `date` is the valuation date. Without it, initial levels that are fixed on a date count as not yet known. */
  traits(trade: T, date?: IsoDate): PayoffTrait[]

  /** Completes "At maturity, pays ...". A product that is more than one payment gives whole sentences instead. */
  describePayoff(trade: T, market: AnyMarket): string | string[]
  /** Further sentences, such as those on fixings or a barrier. */
  describeTerms?(trade: T, market: AnyMarket): string[]
  /** Its main terms in a few words, where those are not its right and its strike. */
  summariseTerms?(trade: T): string[]

  /** Its terms that hold times, other than the maturity and the payment. */
  timeTerms?(trade: T): TimeTerm[]
  /** Its terms that follow the market until they are written in. Each completes "It has ...". */
  floatingTerms?(trade: T): string[]
  /** Writes in today's spots where the trade takes whichever are current. Throws an `InputError` if one is unknown. */
  withTodaysLevels?(trade: T, today: MarketWithSpots): T

  /** Why this market cannot carry the product, though it has an asset. */
  unavailableReason?(market: Market): string | undefined
  /** A new call, whose strike is then set at the money. */
  create(common: CommonTerms, market: Market): T
  /** Whether it is a call or a put, and whether it has one strike. Both hold when this is absent. */
  optionTerms?(trade: T): { right: boolean; strike: boolean }
  /** Whether its strike and barriers are shares of initial levels, and one unit is a notional of 1. */
  isOnPerformances?(trade: T): boolean
  /** Today's value of the quantity that the strike is compared with. NaN where that is unknown. */
  atTheMoneyStrike(trade: T, today: MarketWithSpots): number
  /** Today's value of what its barrier watches, where that is something else. */
  watchedLevel?(trade: T, today: MarketWithSpots): number
  /** Of a strike that is a price. */
  strikeUnit(trade: T, market: Market): string | undefined

  /**
   * What a payoff diagram can put along its horizontal axis, the most telling first. Null stands for all the
   * underlyings moving together.
   */
  diagramAxes(trade: T, market: Market): (string | null)[]
  /** What the diagram assumes about the path, if the payoff depends on it. */
  diagramAssumption?(trade: T): string | undefined

  /** The terms that a sweep can move, beyond the strike and the maturity. */
  sweepTerms?(trade: T, spot: SpotLookUp, market: AnyMarket): SweepTerm<T>[]
  /** `after`, with its terms that have one entry a date in step with its dates, which were those of `before`. */
  withTermsByDate?(before: T, after: T, market: DatedMarket): T
  /** Writes in the terms that default to today's market, so that they stay when the market is moved. */
  withMarketTermsFixed?(trade: T, market: ResolvedMarket): T
}
