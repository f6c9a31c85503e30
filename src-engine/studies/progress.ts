import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import type { StudyContext } from './context'

/** A context for a step whose progress fills the parent's between two fractions. */
export function progressRange(context: StudyContext, from: number, to: number): StudyContext {
  return {
    ...context,
    report: ({ label, fraction }) => context.report({ label, fraction: from + fraction * (to - from) }),
  }
}

/** Maps items one at a time. Each takes a share of the progress by its weight, and Cancel is checked before each. */
export async function mapWithProgress<T, R>(
  context: StudyContext,
  items: T[],
  describe: (item: T) => { label: string; weight?: number },
  work: (item: T, step: StudyContext) => Promise<R> | R,
): Promise<R[]> {
  const steps = items.map((item) => ({ item, weight: 1, ...describe(item) }))
  const total = steps.reduce((sum, { weight }) => sum + weight, 0)
  const results: R[] = []
  let done = 0
  for (const { item, label, weight } of steps) {
    const { report } = progressRange(context, done / total, (done + weight) / total)
    report({ label, fraction: 0 })
    await yieldAndCheckCancel(context.pricing)
    results.push(await work(item, { ...context, report: ({ fraction }) => report({ label, fraction }) }))
    done += weight
  }
  return results
}
