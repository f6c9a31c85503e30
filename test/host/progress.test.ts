import { expect, it, onTestFinished, vi } from 'vitest'
import { throttleProgress } from '../../src-engine/host/progress'

it('thins a flood of progress, and still delivers every row in order', () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const heard = []
  const progress = throttleProgress((update) => heard.push(update))
  const rows = Array.from({ length: 1000 }, (_, i) => ({
    trade: `T${i}`,
    model: 'M',
    method: 'auto',
    error: '',
    warnings: [],
  }))
  rows.forEach((row, i) => {
    progress.report({ label: row.trade, fraction: (i + 1) / 1000, rows: [row] })
    vi.advanceTimersByTime(1)
  })
  progress.flush()
  expect(heard.length).toBeLessThanOrEqual(22)
  expect(heard[0].label).toBe('T0')
  expect(heard.at(-1).fraction).toBe(1)
  expect(heard.flatMap((update) => update.rows)).toEqual(rows)
})
