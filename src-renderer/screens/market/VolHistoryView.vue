<script setup lang="ts">
/** A factor's volatility history: its term, its chart, its flagged points and its file. */
import { watch } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import type { VolHistory } from '../../../src-engine/schema/market'
import { useRequest } from '../../stores/use-request'
import NumberField from '../../ui/NumberField.vue'
import ProblemList from '../../ui/ProblemList.vue'
import SectionView from '../../ui/SectionView.vue'
import FlagList from './FlagList.vue'
import SourcePanel from './SourcePanel.vue'

const props = defineProps<{ name: string; history: VolHistory; path: FieldPath }>()
const { answer: review, problems, send, reset } = useRequest('reviewHistory')

watch(
  () => props.history,
  ({ days: _, ...history }, before) => {
    if (history.data !== before?.data) reset()
    void send({ name: props.name, history, isVolatility: true })
  },
  { immediate: true },
)
</script>

<template>
  <ProblemList :problems="problems" />
  <div class="fields">
    <NumberField label="Term of its options" :path="[...path, 'days']" unit="days" optional />
  </div>
  <p class="small muted">
    In VaR, backtests and replayed stresses, its log changes multiply the volatilities of {{ name }}.
    <template v-if="history.days"
      >A trade that matures after {{ history.days }} days moves less, by the square root of time.</template
    >
    <template v-else
      >Without a term every maturity moves alike, which overstates the risk of long options.</template
    >
    No price depends on it.
  </p>
  <SectionView v-if="review" :section="review.section" first="charts" />
  <SourcePanel v-if="history.data" kind="volatility history" :use="history" :path="path" />
  <FlagList v-if="review" :history="history" :path="path" :flags="review.flags" />
</template>
