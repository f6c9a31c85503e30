import { computed, shallowRef, type WritableComputedRef } from 'vue'

/** A choice that follows its proposal until the analyst makes it. */
export function useProposal<T>(propose: () => T): WritableComputedRef<T> {
  const made = shallowRef<{ value: T }>()
  return computed({
    get: () => (made.value ? made.value.value : propose()),
    set: (value) => (made.value = { value }),
  })
}
