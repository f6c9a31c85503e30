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
