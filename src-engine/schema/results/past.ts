// What a run's rows say of each trade's past. It is the same under every model and method.
import { groupBy, sum } from '../../base/collections'
import type { Status } from './life-cycle'
import type { Row } from './row'

const FINISHED: (Status | undefined)[] = ['knocked-out', 'called', 'matured']

/** Nothing is left to observe, so no model or method bears on its price. It may still have an amount to pay. */
export const isFinished = ({ status }: Row): boolean => FINISHED.includes(status)

/** False for a trade that is live and has paid nothing, and for a row that does not say. */
export const hasPast = ({ status, paid }: Row): boolean =>
  status !== undefined && (status !== 'live' || paid?.length !== 0)

/** For one unit, undiscounted. Undefined where the amount is unknown. */
export const totalPaid = ({ paid }: Row): number | undefined => paid && sum(paid.map(({ amount }) => amount))

export const oneRowPerTrade = (rows: Row[]): Row[] =>
  groupBy(rows, ({ trade }) => [trade]).map(([row]) => row)
