<script setup lang="ts">
/** What stops a model from pricing, and what casts doubt on it. An impossible matrix is explained beside the matrix. */
import { computed } from 'vue'
import type { Problem } from '../../../src-engine/base/errors'
import { warningsOf } from '../../../src-engine/base/warnings'
import type { ModelReview } from '../../../src-engine/protocol/model-review'
import { TIME_ZONE_DAYS } from '../../../src-engine/schema/models/fields'
import type { Section } from '../../../src-engine/schema/results/section'
import { useAnalysisStore } from '../../stores/analysis'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import ProblemList from '../../ui/ProblemList.vue'
import SectionView from '../../ui/SectionView.vue'
import { concernsMatrix } from './use-review'

const props = defineProps<{ index: number; review?: ModelReview; failures: Problem[] }>()
const store = useAnalysisStore()

/** The engine calls parameters by their names in the file. */
const inWords = (message: string): string =>
  message.replace(/\b(riskPremium|meanVariance|volOfVol|spotVolCorrelation|correlationDays)\b/g, (key) =>
    key.replace(/[A-Z]/g, ' $&').toLowerCase(),
  )

const problems = computed(() => {
  const own = props.review?.problems.filter((problem) => !concernsMatrix(problem)) ?? []
  return [...props.failures, ...own.map(({ message }) => ({ path: [], message: inWords(message) }))]
})
const modelWarnings = computed(() => (props.review ? warningsOf(props.review.used) : []))
/** It stands apart, with its remedy, under a model that can estimate correlations over several days. */
const timeZone = computed(() => {
  const model = store.analysis.models[props.index]
  const hasRemedy = 'calibrate' in model && model.calibrate && 'correlation' in model.calibrate
  return hasRemedy ? modelWarnings.value.find(({ code }) => code === 'time-zone') : undefined
})
const useLongerReturns = (): unknown =>
  store.set(
    ['models', props.index, 'calibrate', 'correlationDays'],
    TIME_ZONE_DAYS,
    'Change correlation days',
  )

const typedSteps = computed(() => {
  const model = store.analysis.models[props.index]
  return 'stepsPerYear' in model ? model.stepsPerYear : undefined
})
const clearSteps = (): unknown =>
  store.set(['models', props.index, 'stepsPerYear'], undefined, 'Clear time steps')

const warningSection = computed((): Section => {
  const others = modelWarnings.value.filter((warning) => warning !== timeZone.value)
  const warnings = [...(props.review?.marketWarnings ?? []), ...others.map(({ message }) => message)]
  return { title: 'Warnings', notes: [], tables: [], charts: [], warnings: warnings.map(inWords) }
})
</script>

<template>
  <ProblemList :problems="problems" />
  <AppNotice v-if="timeZone" tone="warning">
    {{ inWords(timeZone.message) }}
    <template #actions>
      <AppButton small @click="useLongerReturns">Use {{ TIME_ZONE_DAYS }} days</AppButton>
    </template>
  </AppNotice>
  <AppNotice v-if="typedSteps" tone="warning">
    On {{ typedSteps }} typed steps a year, a simulated price is that of the stepped scheme, and its interval
    leaves out their bias. Automatic steps price the model itself.
    <template #actions>
      <AppButton small @click="clearSteps">Use automatic steps</AppButton>
    </template>
  </AppNotice>
  <SectionView v-if="warningSection.warnings.length > 0" :section="warningSection" />
</template>
