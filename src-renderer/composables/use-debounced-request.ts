import { computed, ref, watch, type ComputedRef } from 'vue'
import type { EngineInput, EngineRequestName } from '../../src-engine/protocol/requests'
import { useRequest, type EngineRequest } from '../stores/use-request'

/** The debounce delay. */
const DEBOUNCE_MILLISECONDS = 70

export type FollowingRequest<N extends EngineRequestName> = EngineRequest<N> & {
  /** True while the current answer is for an earlier input. */
  behind: ComputedRef<boolean>
}

/** A debounced request that is sent again whenever its input changes. A change cancels the previous request at once. */
export function useDebouncedRequest<N extends EngineRequestName>(
  name: N,
  input: () => EngineInput<N> | undefined,
): FollowingRequest<N> {
  const request = useRequest(name)
  const waiting = ref(false)

  watch(
    input,
    (next, _, onCleanup) => {
      waiting.value = next !== undefined
      if (next === undefined) return request.reset()
      request.cancel()
      const timer = setTimeout(() => {
        waiting.value = false
        void request.send(next)
      }, DEBOUNCE_MILLISECONDS)
      onCleanup(() => clearTimeout(timer))
    },
    { immediate: true },
  )
  return { ...request, behind: computed(() => waiting.value || request.running.value) }
}
