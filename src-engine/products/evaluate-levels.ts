// Performances, their averages and the level that a barrier or a note watches, on a block of paths.
import { addScaled, affine, exp, fill, log, maxWithAffine } from '../kernels/vectors'
import type { Block, Vector, Workspace } from '../kernels/workspace'
import { knownLog, TOUCH, type Performance, type PerformancePayoff, type Watch } from './payoff'

/** Returns the way to put the log of an asset's level on a date into a row. */
function bindLogLevel(
  { underlyings, assets, start }: Performance,
  logs: Block,
): (out: Vector, asset: number, date: number) => void {
  const logScales = assets.map(({ scale }) => Math.log(scale))
  return (out, asset, date) => {
    const { currency } = assets[asset]
    affine(out, 1, logs.row(date * underlyings + asset), logScales[asset])
    if (currency !== undefined) addScaled(out, 1, logs.row(date * underlyings + currency))
    if (start === undefined) return
    addScaled(out, -1, logs.row(start * underlyings + asset))
    if (currency !== undefined) addScaled(out, -1, logs.row(start * underlyings + currency))
  }
}

/** Returns the way to fill `out` with the log of each average. A geometric one never comes here unless it is known. */
export function bindAverages(
  workspace: Workspace,
  { performance, averages }: PerformancePayoff,
  logs: Block,
  out: Block,
): () => void {
  const logLevel = bindLogLevel(performance, logs)
  const level = workspace.row()
  return () =>
    averages.forEach((average, i) => {
      const { asset, dates, share, known } = average
      const row = out.row(i)
      if (dates.length === 0) return fill(row, knownLog(average))
      if (dates.length === 1 && share === 1) return logLevel(row, asset, dates[0])
      fill(row, known)
      for (const date of dates) {
        logLevel(level, asset, date)
        exp(level, level)
        addScaled(row, share, level)
      }
      log(row, row)
    })
}

/** The watched level in the units in which it is cheapest to compare: its log, unless it is a sum. */
export interface WatchedRow {
  /** Fills a row with it on a date. */
  read(out: Vector, date: number): void
  /** A level of the terms in the same units, less a rounding error so that touching it counts, or more for a side of -1. */
  threshold(level: number, side?: 1 | -1): number
  isLog: boolean
}

export function bindWatch(
  workspace: Workspace,
  performance: Performance,
  { combine, weights }: Watch,
  logs: Block,
): WatchedRow {
  const logLevel = bindLogLevel(performance, logs)
  const level = workspace.row()
  const isLog = combine !== 'sum'
  const flip = combine === 'min' ? -1 : 1
  const isExtreme = combine === 'max' || combine === 'min'
  return {
    isLog,
    threshold: (own, side = 1) => (isLog ? Math.log(own) - side * TOUCH : own - side * TOUCH * Math.abs(own)),
    read(out, date) {
      if (weights.length === 1 && isLog && weights[0] === 1) return logLevel(out, 0, date)
      fill(out, isExtreme ? -Infinity : 0)
      weights.forEach((weight, asset) => {
        logLevel(level, asset, date)
        if (isExtreme) return maxWithAffine(out, flip, level, 0)
        if (!isLog) exp(level, level)
        addScaled(out, weight, level)
      })
      if (flip < 0) affine(out, -1, out)
    },
  }
}
