import { computed, getCurrentScope, onScopeDispose, shallowRef, type ComputedRef, type Ref } from 'vue'
import type { Problem } from '../../src-engine/base/errors'
import type { Failure, PendingRequest } from '../../src-engine/protocol/bridge'
import type { EngineAnswers, EngineInput, EngineRequestName } from '../../src-engine/protocol/requests'
import type { Progress } from '../../src-engine/schema/results/row'
import { frozen } from './immutable'
import { useNoticesStore } from './notices'
import { problemsOf } from './problems'

export interface EngineRequest<N extends EngineRequestName> {
  /** The last answer. It stays while a newer request runs, and goes if that fails. */
  answer: Ref<EngineAnswers[N] | undefined>
  running: ComputedRef<boolean>
  progress: Ref<Progress | undefined>
  failure: Ref<Failure | undefined>
  /** The failure, for `ProblemList`. */
  problems: ComputedRef<Problem[]>
  /**
   * Cancels the pending request, if any, and sends a new one. Resolves to undefined on a failure, or if it is itself
   * cancelled.
   */
  send(
    input: EngineInput<N>,
    onProgress?: (progress: Progress) => void,
  ): Promise<EngineAnswers[N] | undefined>
  cancel(): void
  /** Cancels, and forgets the answer and the failure. */
  reset(): void
}

/** One kind of request to the engine, where the latest wins. It is cancelled when its component is unmounted. */
export function useRequest<N extends EngineRequestName>(name: N): EngineRequest<N> {
  const notices = useNoticesStore()
  const pending = shallowRef<PendingRequest<EngineAnswers[N]>>()
  const answer: Ref<EngineAnswers[N] | undefined> = shallowRef()
  const progress = shallowRef<Progress>()
  const failure = shallowRef<Failure>()

  function cancel(): void {
    pending.value?.cancel()
    pending.value = progress.value = undefined
  }

  function reset(): void {
    cancel()
    answer.value = failure.value = undefined
  }

  const send: EngineRequest<N>['send'] = async (input, onProgress) => {
    cancel()
    failure.value = undefined
    const request = window.quantoscope.request(name, frozen(input), (update) => {
      if (pending.value !== request) return
      progress.value = update
      onProgress?.(update)
    })
    pending.value = request
    const outcome = await request.outcome
    if (pending.value !== request) return undefined
    pending.value = progress.value = undefined
    if (outcome.ok) return (answer.value = outcome.value)
    if (outcome.failure.kind === 'cancelled') return undefined
    if (outcome.failure.kind === 'crashed') notices.show('warning', outcome.failure.message)
    failure.value = outcome.failure
    return (answer.value = undefined)
  }

  if (getCurrentScope()) onScopeDispose(cancel)
  const running = computed(() => pending.value !== undefined)
  const problems = computed(() => (failure.value ? problemsOf(failure.value) : []))
  return { answer, running, progress, failure, problems, send, cancel, reset }
}
