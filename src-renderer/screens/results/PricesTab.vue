<script setup lang="ts">
import { ChartLine, Play } from '@lucide/vue'
import { computed } from 'vue'
import { formatEstimate } from '../../../src-engine/base/format'
import { warningsOf } from '../../../src-engine/base/warnings'
import { isPriced } from '../../../src-engine/schema/results/row'
import { pricesSection } from '../../../src-engine/views/prices'
import { withWarnings } from '../../../src-engine/views/section'
import { zeroYieldNote } from '../../../src-engine/views/zero-rates'
import { useAnalysisStore } from '../../stores/analysis'
import { useRunStore } from '../../stores/run'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import AppPanel from '../../ui/AppPanel.vue'
import EmptyState from '../../ui/EmptyState.vue'
import SectionView from '../../ui/SectionView.vue'
import StatusBadge from '../trades/StatusBadge.vue'
import PriceFigure from './PriceFigure.vue'

const MAX_HEADLINES = 4
defineEmits<{ setUp: [] }>()
const store = useAnalysisStore()
const run = useRunStore()

const section = computed(() => {
  if (!run.result) return undefined
  const { results, market, models } = run.result
  // Stale prices get no book total, since the quantities may have changed since the run.
  const prices = pricesSection(run.stale ? [] : store.analysis.trades, results, market.currency)
  const modelWarnings = models.flatMap((model) =>
    warningsOf(model).map(({ code, message }) => ({ code, message: `${model.name}: ${message}` })),
  )
  const notes = [...prices.notes, zeroYieldNote(market, store.analysis.trades) ?? []].flat()
  // The rows repeat a warning of the market where it bears on their prices.
  const marketWarnings = warningsOf(run.result).filter(
    ({ message }) => !prices.warnings.some((said) => said.endsWith(message)),
  )
  return withWarnings({ ...prices, notes }, [...warningsOf(prices), ...modelWarnings, ...marketWarnings])
})
const headlines = computed(() => {
  const rows = run.result?.results ?? []
  return rows.length <= MAX_HEADLINES ? rows.filter(isPriced) : []
})
</script>

<template>
  <AppNotice v-if="run.cancelled">
    The run was cancelled.{{ section ? ' These are the results of the one before.' : '' }}
  </AppNotice>
  <template v-if="section">
    <div v-if="headlines.length > 0" class="headlines">
      <AppPanel
        v-for="(row, index) in headlines"
        :key="index"
        :title="row.trade"
        :subtitle="`${row.model} · ${row.method}`"
      >
        <div class="stack tight">
          <PriceFigure :price="row.price" :currency="run.result?.market.currency" />
          <p v-if="row.status && row.status !== 'live'">
            <StatusBadge :status="row.status" />
          </p>
          <p v-if="row.stepBias" class="small figures">Time-step bias {{ formatEstimate(row.stepBias) }}</p>
          <p class="small muted">{{ row.used.description }}</p>
        </div>
      </AppPanel>
    </div>
    <SectionView :section="section" />
  </template>
  <EmptyState v-else title="No prices yet" :icon="ChartLine">
    A run prices each trade under each model by each method, with a 95% interval.
    <template #actions>
      <AppButton kind="primary" :icon="Play" @click="run.start">Price the trades</AppButton>
      <AppButton @click="$emit('setUp')">Choose methods</AppButton>
    </template>
  </EmptyState>
</template>

<style scoped>
.headlines {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(230px, 1fr));
  gap: var(--space-4);
}
</style>
