<script setup lang="ts">
import { computed } from 'vue'
import type { ExplainStudy } from '../../../../src-engine/schema/studies/explain'
import { useAnalysisStore } from '../../../stores/analysis'
import DateField from '../../../ui/DateField.vue'
import { useStudyFields } from '../use-study-fields'
import BookFields from './BookFields.vue'

const props = defineProps<{ study: ExplainStudy; index: number }>()
const store = useAnalysisStore()
const { at } = useStudyFields(props)

const rolledFrom = computed(() => store.analysis.lastRoll?.market.date)
const hint = computed(() => {
  if (!rolledFrom.value) return undefined
  return props.study.from
    ? 'Clear it to start at the last roll.'
    : `From ${rolledFrom.value}, with that day’s trades.`
})
</script>

<template>
  <DateField
    label="Since"
    :path="at('from')"
    optional
    :placeholder="rolledFrom && 'The last roll'"
    :hint="hint"
  />
  <BookFields :study="study" :index="index" />
</template>
