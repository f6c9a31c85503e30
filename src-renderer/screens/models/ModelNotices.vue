<script setup lang="ts">
/** What stops a model from pricing, and what casts doubt on it. An impossible matrix is explained beside the matrix. */
import { computed } from 'vue'
import type { Problem } from '../../../src-engine/base/errors'
import type { ModelReview } from '../../../src-engine/protocol/model-review'
import type { Section } from '../../../src-engine/schema/results/section'
import ProblemList from '../../ui/ProblemList.vue'
import SectionView from '../../ui/SectionView.vue'
import { concernsMatrix } from './use-review'

const props = defineProps<{ review?: ModelReview; failures: Problem[] }>()

/** The engine calls parameters by their names in the file. */
const inWords = (message: string): string =>
  message.replace(/\b(riskPremium|meanVariance|volOfVol|spotVolCorrelation)\b/g, (key) =>
    key.replace(/[A-Z]/g, ' $&').toLowerCase(),
  )

const problems = computed(() => {
  const own = props.review?.problems.filter((problem) => !concernsMatrix(problem)) ?? []
  return [...props.failures, ...own.map(({ message }) => ({ path: [], message: inWords(message) }))]
})
const warningSection = computed((): Section => {
  const warnings = [...(props.review?.marketWarnings ?? []), ...(props.review?.used.warnings ?? [])]
  return { title: 'Warnings', notes: [], tables: [], charts: [], warnings: warnings.map(inWords) }
})
</script>

<template>
  <ProblemList :problems="problems" />
  <SectionView v-if="warningSection.warnings.length > 0" :section="warningSection" />
</template>
