import { epochDay } from '../../dates/date'
import type { Right } from '../../schema/fields'
import { LATEST_SHORT_YEAR, parseDay } from '../cells/dates'

/** The terms encoded in a listed option's symbol. `expiry` is an epoch day. */
export interface OptionSymbol {
  root: string
  expiry: number
  right: Right
  strike: number
}

/** The OCC symbol, with the strike in thousandths, and brokers' short form, with a plain strike. */
const OCC = /^(?:O:|[.\-^])?([A-Z][A-Z\d.]{0,6}?)[ _]*(\d\d)(\d\d)(\d\d)([CP])(\d+(?:\.\d+)?)(?:-\w+)?$/
/** Cboe before 2019: "11 Jan 1075.00 (SPXW1128A1075-E)". A to L are calls for January to December, M to X puts. */
const OLD_CBOE = /([\d.]+) \(([A-Z]+)\d??(\d\d)(\d\d)([A-X])[\d.]+(?:-\w+)?\)$/
/** Bloomberg: "SPX US 12/20/19 C3000 Index". */
const BLOOMBERG = /^(\w+)(?: \w\w)? (\d\d?)\/(\d\d?)\/(\d\d) ([CP])(\d+(?:\.\d+)?)(?: \w+)?$/
/** Deribit and others: "BTC-27JUN25-60000-C". */
const DASHED = /^(\w+)[- ](\d\d?[A-Z]{3}\d\d)[- ](\d+(?:\.\d+)?)[- ]([CP])$/

const MAX_SYMBOL_LENGTH = 60
const OCC_STRIKE_DIGITS = 8

const rightOfLetter = (letter: string): Right => (letter === 'C' ? 'call' : 'put')
const dayOfDigits = (year: string, month: string | number, day: string): number =>
  epochDay(2000 + Number(year), Number(month), Number(day))

function matchOptionSymbol(symbol: string): OptionSymbol | undefined {
  const occ = OCC.exec(symbol)
  if (occ) {
    const [, root, year, month, day, letter, digits] = occ
    const strike = Number(digits) / (digits.length === OCC_STRIKE_DIGITS && !digits.includes('.') ? 1000 : 1)
    return { root, expiry: dayOfDigits(year, month, day), right: rightOfLetter(letter), strike }
  }
  const old = OLD_CBOE.exec(symbol)
  if (old) {
    const [, strike, root, year, day, letter] = old
    const code = letter.charCodeAt(0) - 'A'.charCodeAt(0)
    return {
      root,
      expiry: dayOfDigits(year, (code % 12) + 1, day),
      right: code < 12 ? 'call' : 'put',
      strike: Number(strike),
    }
  }
  const bloomberg = BLOOMBERG.exec(symbol)
  if (bloomberg) {
    const [, root, month, day, year, letter, strike] = bloomberg
    return {
      root,
      expiry: dayOfDigits(year, month, day),
      right: rightOfLetter(letter),
      strike: Number(strike),
    }
  }
  const [, root, date, strike, letter] = DASHED.exec(symbol) ?? []
  if (root === undefined) return undefined
  const expiry = parseDay(date, { order: 'dmy', latestYear: LATEST_SHORT_YEAR })
  return { root, expiry, right: rightOfLetter(letter), strike: Number(strike) }
}

export function parseOptionSymbol(symbol: string): OptionSymbol | undefined {
  const terms = symbol.length <= MAX_SYMBOL_LENGTH ? matchOptionSymbol(symbol.toUpperCase()) : undefined
  return terms && !Number.isNaN(terms.expiry + terms.strike) ? terms : undefined
}
