// An autocallable note on a block of paths.
import { sum } from '../base/collections'
import { exp, fill, maxWithAffine } from '../kernels/vectors'
import type { Workspace } from '../kernels/workspace'
import { bindWatch } from './evaluate-levels'
import type { BoundPayoff, Observations } from './observations'
import type { NotePayoff } from './payoff'

export function bindNote(
  workspace: Workspace,
  note: NotePayoff,
  observations: Observations,
  withStatistics: boolean,
): BoundPayoff {
  const { due, coupon, memory, knockIn, strike } = note
  const watched = bindWatch(workspace, note.performance, note.watch, observations.logs)
  const [level, alive, coupons, lowest] = [workspace.row(), workspace.row(), workspace.row(), workspace.row()]
  const dueValue = sum(due.map((amount, i) => amount * observations.accrualAt('payments', i)))
  const [couponLevel, knockInLevel] = [note.couponBarrier, knockIn.level].map((own) => watched.threshold(own))
  let calls = 0
  const periods = note.periods.map(({ date, autocall }, i) => ({
    date,
    callLevel: autocall === null ? Infinity : watched.threshold(autocall),
    callRow: autocall === null ? undefined : calls++,
    accrual: observations.accrualAt('payments', due.length + i),
    years: observations.timing?.times[date] ?? 0,
  }))
  const statistics = withStatistics ? workspace.block(calls + 2) : undefined
  const [lost, life] = [statistics?.row(calls), statistics?.row(calls + 1)]

  return {
    statistics,
    margin: (out) => fill(out, 1),
    value(out) {
      // `lowest` holds the lowest watched level with its sign changed, since the kernel takes maxima.
      fill(lowest, knockIn.isHit ? Infinity : -Infinity)
      for (const date of knockIn.dates) {
        watched.read(level, date)
        maxWithAffine(lowest, -1, level, 0)
      }
      fill(out, dueValue)
      fill(alive, 1)
      fill(coupons, 1 + note.arrears)
      if (statistics) fill(statistics.values, 0)
      for (const { date, callLevel, callRow, accrual, years } of periods) {
        watched.read(level, date)
        const called = callRow === undefined ? undefined : statistics?.row(callRow)
        for (let path = 0; path < out.length; path++) {
          if (alive[path] === 0) continue
          if (life) life[path] = years
          if (level[path] >= couponLevel) {
            out[path] += coupons[path] * coupon * accrual
            coupons[path] = 1
          } else if (memory) coupons[path]++
          if (level[path] < callLevel) continue
          out[path] += accrual
          alive[path] = 0
          if (called) called[path] = 1
        }
      }
      if (watched.isLog) exp(level, level)
      for (let path = 0; path < out.length; path++) {
        if (alive[path] === 0) continue
        const isKnockedIn = knockIn.isHit || -lowest[path] < knockInLevel
        const repaid = isKnockedIn ? Math.min(level[path] / strike, 1) : 1
        out[path] += repaid
        if (lost && repaid < 1) lost[path] = 1
      }
    },
  }
}
