<script setup lang="ts">
/** A run in progress: the interval of the current price as it narrows, and the prices finished so far. */
import { computed, onUnmounted, shallowRef, watch } from 'vue'
import { counted } from '../../../src-engine/base/wording'
import type { Progress } from '../../../src-engine/schema/results/row'
import type { Chart } from '../../../src-engine/schema/results/section'
import { priceWarnings } from '../../../src-engine/views/price-warnings'
import { createSection } from '../../../src-engine/views/section'
import { priceTable } from '../../../src-engine/views/prices'
import { estimateSeries } from '../../../src-engine/views/tables'
import { useAnalysisStore } from '../../stores/analysis'
import { useRunStore } from '../../stores/run'
import AppPanel from '../../ui/AppPanel.vue'
import ChartView from '../../ui/ChartView.vue'
import SectionView from '../../ui/SectionView.vue'
import PriceFigure from './PriceFigure.vue'

type Running = NonNullable<Progress['running']>

/** The table and the chart cost more to draw than the figure, so they follow less often. */
const REDRAW_MILLISECONDS = 400
/** A new point joins the trail once the paths have grown by this factor, which keeps the trail short. */
const TRAIL_GROWTH = 1.05

const store = useAnalysisStore()
const run = useRunStore()
const latest = shallowRef<Running>()
let trail: Running[] = []

watch(
  () => run.progress?.running,
  (running) => {
    if (!running) return
    latest.value = running
    const last = trail.at(-1)
    const isSameRow = (['trade', 'model', 'method'] as const).every((key) => last?.[key] === running[key])
    if (!last || !isSameRow) trail = [running]
    else if (running.paths >= last.paths * TRAIL_GROWTH) trail = [...trail, running]
  },
  { immediate: true },
)

const drawnRows = shallowRef(run.rowsSoFar)
const drawnTrail = shallowRef<Running[]>([])
const timer = setInterval(() => {
  drawnRows.value = run.rowsSoFar
  drawnTrail.value = trail
}, REDRAW_MILLISECONDS)
onUnmounted(() => clearInterval(timer))

const finished = computed(() =>
  createSection('', {
    tables: [{ ...priceTable(drawnRows.value), title: 'Finished so far' }],
    warnings: priceWarnings(drawnRows.value),
  }),
)
const chart = computed<Chart>(() => ({
  type: 'plot',
  title: 'Price and 95% interval so far',
  x: { label: 'Paths', scale: 'log' },
  y: { label: 'Price', scale: 'linear' },
  series: [
    estimateSeries(
      'Price',
      'line-points',
      drawnTrail.value.map(({ paths }) => paths),
      drawnTrail.value.map(({ price }) => price),
    ),
  ],
}))
const done = computed(() => {
  const { trades, models, methods } = store.analysis
  const total = counted(trades.length * models.length * methods.length, 'price')
  return `${run.rowsSoFar.length.toLocaleString('en-US')} of ${total} finished.`
})
</script>

<template>
  <div class="columns">
    <AppPanel :title="latest?.trade ?? 'Pricing'" :subtitle="latest && `${latest.model} · ${latest.method}`">
      <div class="stack tight">
        <template v-if="latest">
          <PriceFigure :price="latest.price" :currency="store.analysis.market.currency" />
          <p class="muted figures">So far, on {{ counted(latest.paths, 'path') }}.</p>
        </template>
        <p class="muted figures">{{ done }}</p>
      </div>
    </AppPanel>
    <ChartView v-if="drawnTrail.length > 0" :chart="chart" :height="170" />
  </div>
  <SectionView v-if="drawnRows.length > 0" :section="finished" />
</template>
