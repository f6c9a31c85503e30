import type { QuotedRate } from '../../../../src-engine/schema/market'

/** The series gives units of `quote` for one unit of `base`. */
export interface Pair {
  base: string
  quote: string
}

const CURRENCIES = new Set(Intl.supportedValuesOf('currency'))

/** FRED's DEXTAUS is Taiwan's currency per US dollar, and DEXUSEU dollars per euro. */
const FRED_COUNTRIES: Record<string, string> = {
  US: 'USD',
  EU: 'EUR',
  UK: 'GBP',
  JP: 'JPY',
  CH: 'CNY',
  SZ: 'CHF',
  CA: 'CAD',
  AL: 'AUD',
  NZ: 'NZD',
  TA: 'TWD',
  KO: 'KRW',
  HK: 'HKD',
  SI: 'SGD',
  IN: 'INR',
  BZ: 'BRL',
  MX: 'MXN',
  SD: 'SEK',
  NO: 'NOK',
  DN: 'DKK',
  SF: 'ZAR',
  TH: 'THB',
  MA: 'MYR',
}

export const isCurrencyCode = (text: string): boolean => CURRENCIES.has(text)

/** The currency pair in a series' or a file's name, if any. It is only a proposal, which the analyst sees. */
export function pairIn(text: string): Pair | undefined {
  const upper = text.toUpperCase()
  const fred = /(?<![A-Z])DEX([A-Z]{2})([A-Z]{2})(?![A-Z])/.exec(upper)
  const yahoo = /^([A-Z]{3})=X/.exec(upper)
  const written = upper.matchAll(/(?<![A-Z])(?=([A-Z]{3})([_ ]PER[_ ]|[/_ -]?)([A-Z]{3})(?![A-Z]))/g)
  const pairs = [
    ...(fred ? [{ base: FRED_COUNTRIES[fred[2]], quote: FRED_COUNTRIES[fred[1]] }] : []),
    ...(yahoo ? [{ base: 'USD', quote: yahoo[1] }] : []),
    ...[...written].map(([, a, link, b]) =>
      link.includes('PER') ? { base: b, quote: a } : { base: a, quote: b },
    ),
  ]
  return pairs.find(({ base, quote }) => base !== quote && isCurrencyCode(base) && isCurrencyCode(quote))
}

export interface RateTerms extends Partial<Pick<QuotedRate, 'basis' | 'days'>> {
  /** The currency that the rate is known to be in. */
  rateCurrency?: string
}

const FRED_BILL_DAYS: Record<string, number> = { '4WK': 28, '3': 91, '6': 182, '1YR': 364 }

/** Whether a name is that of an interest rate, with its basis and term where the name is a well-known one. */
export function rateIn(text: string): RateTerms | undefined {
  const bill = /(?<![A-Z])DTB(4WK|3|6|1YR)(?![A-Z\d])/i.exec(text)
  if (bill) return { rateCurrency: 'USD', basis: 'discount', days: FRED_BILL_DAYS[bill[1].toUpperCase()] }
  if (/\^IRX/i.test(text)) return { rateCurrency: 'USD', basis: 'discount', days: 91 }
  // The US Treasury's par yields, under its own headers or FRED's.
  const par = /^([\d.]+) (Mo|Yr)$/.exec(text) ?? /^DGS(\d+)(MO)?$/.exec(text)
  if (par) {
    const years = Number(par[1]) / (par[2]?.toUpperCase() === 'MO' ? 12 : 1)
    return { rateCurrency: 'USD', basis: 'bond-equivalent', days: Math.max(1, Math.floor(365 * years)) }
  }
  return /(?<![a-z])(t-?bill|yield|libor|euribor|sofr|sonia|estr|effr|fedfunds|treasury)(?![a-z])|\^(TNX|FVX|TYX)/i.test(
    text,
  )
    ? {}
    : undefined
}

/** Volatility indices by their tickers, with the term of their options and the names of what they are on. */
const VOLATILITY_INDICES: { ticker: string; days: number; on: string }[] = [
  ...Object.entries({ VIX9D: 9, 'VIX3M|VXV': 93, 'VIX6M|VXMT': 184, VIX1Y: 365, VIX: 30 }).map(
    ([ticker, days]) => ({
      ticker,
      days,
      on: 'SPX|GSPC|SPY|S&?P ?500',
    }),
  ),
  ...Object.entries({
    VXN: 'NDX|QQQ|NASDAQ ?100',
    VXD: 'DJIA?|DIA|DOW',
    RVX: 'RUT|IWM',
    'VSTOXX|V2TX|V2X': 'SX5E|STOXX ?50E?',
    VDAX: 'G?DAXI?',
    VHSI: 'HSI',
    OVX: 'USO|WTI',
    GVZ: 'GLD|GOLD',
    EVZ: 'EUR',
  }).map(([ticker, on]) => ({ ticker, days: 30, on })),
]

const asWord = (pattern: string): RegExp => new RegExp(`(?<![A-Z\\d])(?:${pattern})(?![A-Z\\d])`, 'i')
const TERM_DAYS: Record<string, number> = { D: 1, W: 7, M: 365 / 12, Y: 365 }

export interface VolatilityTerms {
  days?: number
  /** Finds the name of the factor that a well-known index is on. */
  underlying?: RegExp
}

/** Whether a name is that of an implied volatility. A bare "Vol" is more often a volume. FRED adds CLS to a ticker. */
export function volatilityIn(text: string): VolatilityTerms | undefined {
  const index = VOLATILITY_INDICES.find(({ ticker }) => asWord(`(?:${ticker})(?:CLS)?`).test(text))
  if (index) return { days: index.days, underlying: asWord(index.on) }
  if (!asWord('volatility|implied|ivol|vols?').test(text) || /^vol\.?$/i.test(text)) return undefined
  const term = asWord('([1-9]\\d{0,2}) ?([DWMY])').exec(text)
  return { days: term ? Math.round(Number(term[1]) * TERM_DAYS[term[2].toUpperCase()]) : undefined }
}
