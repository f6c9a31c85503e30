import type { IsoDate } from '../../dates/date'
import { factorsOf } from '../products/factors'
import type { BookSelection, StudyScope } from './definition'

export interface Crisis {
  name: string
  from: IsoDate
  to: IsoDate
}

/** Sharp falls of the world's share markets, each from a close before it to a low. Oldest first. */
const CRISES: Crisis[] = [
  { name: 'Black Monday, 1987', from: '1987-10-16', to: '1987-10-19' },
  { name: 'Russian default, 1998', from: '1998-07-17', to: '1998-08-31' },
  { name: 'September 2001', from: '2001-09-10', to: '2001-09-21' },
  { name: 'Lehman, 2008', from: '2008-09-12', to: '2008-10-10' },
  { name: 'US downgrade, 2011', from: '2011-07-22', to: '2011-08-08' },
  { name: 'Yuan devaluation, 2015', from: '2015-08-10', to: '2015-08-25' },
  { name: 'Brexit vote, 2016', from: '2016-06-23', to: '2016-06-27' },
  { name: 'Volatility spike, 2018', from: '2018-01-26', to: '2018-02-08' },
  { name: 'Covid, 2020', from: '2020-02-19', to: '2020-03-23' },
  { name: 'Rate rises, 2022', from: '2022-01-03', to: '2022-06-16' },
  { name: 'Yen carry unwind, 2024', from: '2024-07-31', to: '2024-08-05' },
  { name: 'Tariffs, 2025', from: '2025-04-02', to: '2025-04-08' },
]

/** Those up to the valuation date that the history of every factor of a study's trades spans. */
export function coveredCrises(
  { trades: names }: Pick<BookSelection, 'trades'>,
  { market, trades }: StudyScope,
): Crisis[] {
  const factors = [...market.assets, ...market.currencies]
  const chosen = trades.filter(({ name }) => names?.includes(name) ?? true)
  const histories = [...new Set(chosen.flatMap((trade) => factorsOf(trade, { factors })))].map(
    ({ history }) => history?.data?.dates ?? [],
  )
  return CRISES.filter(
    ({ from, to }) =>
      to <= (market.date ?? to) &&
      histories.length > 0 &&
      histories.every((dates) => dates[0] <= from && dates[dates.length - 1] >= to),
  )
}
