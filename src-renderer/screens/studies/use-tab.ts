import { defineStore } from 'pinia'
import { computed, ref, watch, type WritableComputedRef } from 'vue'
import { useAnalysisStore } from '../../stores/analysis'

const useTabsStore = defineStore('tabs', () => {
  const store = useAnalysisStore()
  const byScreen = ref<Record<string, string>>({})
  watch(
    () => store.generation,
    () => (byScreen.value = {}),
    { flush: 'sync' },
  )
  return { byScreen }
})

/** A screen's tab, which outlasts a visit to another screen but not the analysis. */
export function useTab<T extends string>(screen: string, first: T): WritableComputedRef<T> {
  const tabs = useTabsStore()
  return computed({
    get: () => (tabs.byScreen[screen] as T | undefined) ?? first,
    set: (tab) => (tabs.byScreen[screen] = tab),
  })
}
