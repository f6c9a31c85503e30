import { computed, shallowRef, watch, type ComputedRef } from 'vue'
import type { Problem } from '../../../src-engine/base/errors'
import type { ModelReview } from '../../../src-engine/protocol/model-review'
import { useAnalysisStore } from '../../stores/analysis'
import { fingerprint } from '../../stores/fingerprint'
import { useRequest, type EngineRequest } from '../../stores/use-request'

export interface Review extends Pick<EngineRequest<'reviewModel'>, 'running' | 'problems' | 'cancel'> {
  /** The last answer. It stays while a newer one is worked out, unless it is of another kind of model. */
  review: ComputedRef<ModelReview | undefined>
  /** Whether the answer is that of the analysis as it stands. */
  current: ComputedRef<boolean>
  refresh(): void
}

/** Whether one of a review's problems is that the correlations cannot hold together. */
export const concernsMatrix = ({ path }: Problem): boolean =>
  path[0] === 'correlation' && path[1] === 'matrix'

/** Keeps the engine's view of one model up to date with the analysis. */
export function useReview(index: number): Review {
  const store = useAnalysisStore()
  const request = useRequest('reviewModel')
  const inputs = computed(() => {
    const { market, models, trades } = store.analysis
    return fingerprint([market, models[index], trades])
  })
  const answered = shallowRef<string>()

  async function refresh(): Promise<void> {
    const asked = inputs.value
    const answer = await request.send({ analysis: store.analysis, model: index })
    if (answer) answered.value = asked
  }
  watch(inputs, refresh, { immediate: true })

  const review = computed(() => {
    const answer = request.answer.value
    return answer?.used.type === store.analysis.models[index]?.type ? answer : undefined
  })
  const current = computed(() => review.value !== undefined && answered.value === inputs.value)
  const { running, problems, cancel } = request
  return { review, current, running, problems, cancel, refresh }
}
