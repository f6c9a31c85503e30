// A stress scenario's moves in words, for its result and its form.
import { groupBy } from '../../base/collections'
import { formatNumber } from '../../base/format'
import { capitalised, counted, listed } from '../../base/wording'
import type { StressMove } from '../../schema/studies/stress'

const MAX_NAMED = 3
const MAX_PHRASES = 5

const signed = (value: number): string => `${value > 0 ? '+' : ''}${formatNumber(Number(value.toFixed(2)))}`

export function moveAmount({ kind, change }: StressMove): string {
  if (kind === 'days') return formatNumber(change)
  if (kind === 'rate') return `${signed(1e4 * change)} bp`
  return `${signed(100 * change)}${kind === 'spot' || kind === 'volShare' ? '%' : ' pts'}`
}

const term = (years: number): string =>
  years < 1
    ? counted(Math.round(365 * years), 'day')
    : `${formatNumber(years, 3)} ${years === 1 ? 'year' : 'years'}`

export function moveSubject({ kind, factor, time }: StressMove): string {
  if (kind === 'days') return 'days that pass'
  if (kind === 'correlation') return 'correlations'
  if (kind === 'rate') return `${factor ?? 'domestic'} rate${time === undefined ? 's' : ` at ${term(time)}`}`
  return `${kind === 'spot' ? 'spot' : 'volatility'} of ${factor}`
}

/** One line, in which factors that move alike are named together. */
export function describeMoves(moves: StressMove[]): string {
  const phrases = groupBy(moves, (move) => [move.kind, moveAmount(move)]).map((group) => {
    const [move] = group
    const amount = moveAmount(move)
    if (move.kind === 'days') return `${counted(move.change, 'day')} on`
    if (move.factor === undefined) return `${moveSubject(move)} ${amount}`
    const names = listed(group.map(({ factor }) => factor ?? ''))
    const isFew = group.length <= MAX_NAMED
    if (move.kind === 'spot') return `${isFew ? names : `${group.length} spots`} ${amount}`
    return `${isFew ? `volatility of ${names}` : `${group.length} volatilities`} ${amount}`
  })
  // A factor's name stays as it is written.
  if (moves[0]?.kind !== 'spot') phrases[0] &&= capitalised(phrases[0])
  const rest = phrases.length - MAX_PHRASES
  return [...phrases.slice(0, MAX_PHRASES), ...(rest > 0 ? [`${rest} more`] : [])].join('; ')
}
