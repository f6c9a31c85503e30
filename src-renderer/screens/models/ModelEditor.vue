<script setup lang="ts">
/** One model: its settings, its numbers, and the data behind them. It is mounted afresh for each model. */
import { Copy, GitCompareArrows, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { MODELS, type Model } from '../../../src-engine/schema/models/registry'
import { isFitted, parameterTerms } from '../../../src-engine/schema/models/terms'
import { useEntries } from '../../composables/use-entries'
import { useAnalysisStore } from '../../stores/analysis'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import AppPanel from '../../ui/AppPanel.vue'
import CalibrationTabs from './CalibrationTabs.vue'
import CorrelationPanel from './CorrelationPanel.vue'
import { factorsOf } from './model-edits'
import ModelNotices from './ModelNotices.vue'
import ModelSettings from './ModelSettings.vue'
import ParameterPanel from './ParameterPanel.vue'
import { concernsMatrix, useReview } from './use-review'

const props = defineProps<{ index: number }>()
defineEmits<{ add: [model: Model] }>()
const store = useAnalysisStore()
const entries = useEntries('model')
const { review, current, running, problems, cancel, refresh } = useReview(props.index)

const model = computed(() => store.analysis.models[props.index])
const definition = computed(() => MODELS[model.value.type])
const factors = computed(() => factorsOf(store.analysis.market).map(({ name }) => name))
const stopped = computed(() => !running.value && !current.value && problems.value.length === 0)

const status = computed(() => {
  if (running.value) return { tone: 'info', text: isFitted(model.value) ? 'Fitting…' : 'Checking…' }
  if (stopped.value) return { tone: 'warning', text: 'Out of date' }
  if (review.value?.problems.some(concernsMatrix)) return { tone: 'error', text: 'Correlations cannot hold' }
  if (problems.value.length > 0 || review.value?.problems.length)
    return { tone: 'error', text: 'Cannot price' }
  const covered = factors.value.filter((name) => review.value?.used.factors[name]).length
  if (covered === factors.value.length) return { tone: 'success', text: 'Ready' }
  return { tone: 'warning', text: `Covers ${covered} of ${factors.value.length}` }
})
</script>

<template>
  <div class="stack" :aria-busy="running">
    <AppPanel :title="definition.title" :subtitle="definition.equation">
      <template #actions>
        <AppButton v-if="running && isFitted(model)" kind="quiet" small class="late" @click="cancel"
          >Cancel</AppButton
        >
        <span class="badge" :class="status.tone" role="status" aria-label="Model status">{{
          status.text
        }}</span>
        <AppButton
          v-if="definition.hasTwin"
          small
          :icon="GitCompareArrows"
          :disabled="!current || !review?.twin"
          title="Black-Scholes at the long-run volatilities. An explosive model has none."
          @click="review?.twin && $emit('add', review.twin)"
        >
          Add Black-Scholes twin
        </AppButton>
        <AppButton kind="quiet" small :icon="Copy" label="Duplicate model" @click="$emit('add', model)" />
        <AppButton kind="quiet" small :icon="Trash2" label="Delete model" @click="entries.remove(index)" />
      </template>
      <ModelSettings :index="index" :used="current ? review?.used : undefined" />
    </AppPanel>
    <AppNotice v-if="stopped" tone="warning">
      The fit was cancelled, so the fitted numbers below are out of date.
      <template #actions><AppButton small @click="refresh">Fit again</AppButton></template>
    </AppNotice>
    <ModelNotices v-if="isFitted(model)" :index="index" :review="review" :failures="problems" />
    <div
      :class="parameterTerms(model.type).length === 1 && factors.length <= 6 ? 'columns abreast' : 'stack'"
    >
      <ParameterPanel :index="index" :factors="factors" :review="review" />
      <CorrelationPanel
        v-if="factors.length > 1"
        :index="index"
        :factors="factors"
        :review="review"
        :current="current"
      />
    </div>
    <!-- Notices come and go as numbers are typed, and would move the fields if they stood above them. -->
    <ModelNotices v-if="!isFitted(model)" :index="index" :review="review" :failures="problems" />
    <CalibrationTabs v-if="review" :review="review" :model="model" />
  </div>
</template>

<style scoped>
.abreast:has(> :nth-child(2)) {
  grid-template-columns: minmax(250px, 1fr) minmax(0, 2fr);
}
/* Most fits are over before anyone could want to cancel, and the button would only flicker. */
.late {
  animation: appear 0.6s step-end;
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
