// The data of a market that came from files, and that newer files can therefore carry on.
import type { FieldPath } from '../../../src-engine/base/errors'
import {
  isQuotedCurve,
  isQuotedRate,
  type ChainUse,
  type History,
  type Market,
  type QuotedCurve,
  type Rate,
  type SurfaceUse,
  type VolHistory,
} from '../../../src-engine/schema/market'
import type { SeriesKind } from '../../../src-engine/schema/roll/overlap'
import { entriesOf } from '../market/factors'

type Embedded<Use extends { data?: unknown }> = Use & { data: NonNullable<Use['data']> }

export type Held =
  | { kind: 'history'; use: Embedded<History | VolHistory>; seriesKind: SeriesKind }
  | { kind: 'curve'; use: Embedded<QuotedCurve['curve']> }
  | { kind: 'chain'; use: Embedded<ChainUse> }
  | { kind: 'surface'; use: Embedded<SurfaceUse> }

export type Target = Held & {
  id: string
  /** "AAPL", "AAPL chain", "Domestic curve". */
  label: string
  /** The factor, unless it is a rate, a curve or a volatility history. */
  factor?: string
  path: FieldPath
}

const hasData = <Use extends { data?: unknown }>(use: Use | undefined): use is Embedded<Use> =>
  use?.data !== undefined

const target = (held: Held, label: string, path: FieldPath, factor?: string): Target[] => [
  { ...held, id: path.join('.'), label, path, factor },
]

function rateTargets(owner: string, rate: Rate, path: FieldPath): Target[] {
  if (isQuotedRate(rate) && hasData(rate.history))
    return target({ kind: 'history', use: rate.history, seriesKind: 'rate' }, `${owner} rate`, [
      ...path,
      'history',
    ])
  if (isQuotedCurve(rate) && hasData(rate.curve))
    return target({ kind: 'curve', use: rate.curve }, `${owner} curve`, [...path, 'curve'])
  return []
}

export function targetsOf(market: Market): Target[] {
  return [
    ...entriesOf(market).flatMap(({ name, kind, path, factor: { history, volHistory, chain, surface } }) => [
      ...(hasData(history)
        ? target({ kind: 'history', use: history, seriesKind: kind }, name, [...path, 'history'], name)
        : []),
      ...(hasData(volHistory)
        ? target({ kind: 'history', use: volHistory, seriesKind: 'volatility' }, `${name} volatility`, [
            ...path,
            'volHistory',
          ])
        : []),
      ...(hasData(chain)
        ? target({ kind: 'chain', use: chain }, `${name} chain`, [...path, 'chain'], name)
        : []),
      ...(hasData(surface)
        ? target({ kind: 'surface', use: surface }, `${name} surface`, [...path, 'surface'], name)
        : []),
    ]),
    ...rateTargets('Domestic', market.rate, ['market', 'rate']),
    ...market.currencies.flatMap(({ name, rate }, i) =>
      rateTargets(name, rate, ['market', 'currencies', i, 'rate']),
    ),
  ]
}

/** The date of the latest data, if it has one. */
export function lastDateOf({ data }: { data: Held['use']['data'] }): string | undefined {
  return 'quotes' in data || 'vols' in data ? data.date : data.dates?.at(-1)
}
