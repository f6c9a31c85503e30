<script setup lang="ts">
import { computed } from 'vue'
import { underlyingsOf } from '../../../../src-engine/schema/products/registry'
import type { StudyOf } from '../../../../src-engine/schema/studies/registry'
import { useAnalysisStore } from '../../../stores/analysis'
import NamesField from '../NamesField.vue'
import { useStudyFields } from '../use-study-fields'

const props = defineProps<{ study: StudyOf<'spot-ladder' | 'vol-ladder' | 'heat-map'>; index: number }>()
const store = useAnalysisStore()
const { at, factorsIn } = useStudyFields(props)

const trades = computed(() =>
  store.analysis.trades.filter(({ name }) => props.study.trades?.includes(name) ?? true),
)
const factors = computed(() => factorsIn(trades.value))
const underlyings = computed(() => {
  const names = new Set(trades.value.flatMap(underlyingsOf))
  return factors.value.filter((name) => names.has(name))
})
</script>

<template>
  <NamesField
    v-if="factors.length > 1 || study.factors"
    label="Factors that move"
    :path="at('factors')"
    :names="factors"
    :implied="underlyings"
  />
</template>
