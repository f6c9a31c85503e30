// An autocallable note on a block of paths.
import { sum } from '../base/collections'
import { kernels } from '../kernels/instance'
import { addScaled, affine, exp, fill, maxWithAffine } from '../kernels/vectors'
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
  const calls = note.periods.filter(({ autocall }) => autocall !== null).length
  const statistics = withStatistics ? workspace.block(calls + 3) : undefined
  const [everCalled, lost, life] = [0, 1, 2].map((row) => statistics?.row(calls + row))
  const unwanted = workspace.row()
  const yearsTo = (period: number): number => observations.timing?.times[note.periods[period]?.date] ?? 0
  let callRow = 0
  const periods = note.periods.map(({ date, autocall }, i) => ({
    date,
    callLevel: autocall === null ? Infinity : watched.threshold(autocall),
    called: autocall !== null && statistics ? statistics.row(callRow++) : unwanted,
    accrual: observations.accrualAt('payments', due.length + i),
    years: yearsTo(i) - yearsTo(i - 1),
  }))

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
      for (const { date, callLevel, called, accrual, years } of periods) {
        watched.read(level, date)
        if (life) addScaled(life, years, alive)
        kernels.noteObservation(
          out.address,
          alive.address,
          coupons.address,
          called.address,
          level.address,
          couponLevel,
          callLevel,
          coupon * accrual,
          accrual,
          memory ? 1 : 0,
          out.length,
        )
      }
      if (everCalled) affine(everCalled, -1, alive, 1)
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
