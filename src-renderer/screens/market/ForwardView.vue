<script setup lang="ts">
/** A factor's forward curve as priced, beside the dividends or the forwards that are typed for it. */
import { computed } from 'vue'
import type { ForwardStatus } from '../../../src-engine/protocol/market-review'
import {
  forwardCurveChart,
  forwardCurveEnd,
  forwardTable,
  IMPLIED_YIELD_NOTE,
} from '../../../src-engine/views/forward-curves'
import { useAnalysisStore } from '../../stores/analysis'
import AppPanel from '../../ui/AppPanel.vue'
import ChartView from '../../ui/ChartView.vue'
import PillarTable from '../../ui/PillarTable.vue'
import TableView from '../../ui/TableView.vue'
import type { Entry } from './factors'
import { forwardKindOf } from './forward-kinds'

const props = defineProps<{ entry: Entry; found?: ForwardStatus }>()
const store = useAnalysisStore()
const market = computed(() => store.analysis.market)

const typed = computed(() => {
  const { kind, factor, name, path } = props.entry
  if (kind !== 'asset') return undefined
  const unit = factor.currency ?? market.value.currency
  const lists = {
    dividends: {
      label: `Dividends of ${name}`,
      path: [...path, 'dividends'],
      timeLabel: 'Ex-dividend',
      columns: [
        { key: 'amount', label: 'Cash', unit },
        { key: 'share', label: 'Share of price', percent: true },
      ],
      mayBeEmpty: true,
    },
    forwards: {
      label: `Typed forwards of ${name}`,
      path: [...path, 'forwards'],
      timeLabel: 'Delivery',
      columns: [{ key: 'price', label: 'Forward price', unit }],
    },
  }
  const list = forwardKindOf(factor)
  return list === 'dividends' || list === 'forwards' ? lists[list] : undefined
})

const view = computed(() => {
  if (!props.found?.curve) return undefined
  const curve = { name: props.entry.name, ...props.found.curve }
  const { date } = market.value
  return {
    chart: forwardCurveChart(curve),
    table: forwardTable(curve, date),
    notes: forwardCurveEnd(curve, date),
  }
})
</script>

<template>
  <div class="beside-chart">
    <AppPanel v-if="typed" :key="typed.path.join()" :title="typed.label"
      ><PillarTable v-bind="typed"
    /></AppPanel>
    <TableView v-else-if="view" :table="view.table" :max-height="290" />
    <ChartView v-if="view" :chart="view.chart" :height="240">
      <p v-for="note in view.notes" :key="note" class="small muted">{{ note }}</p>
    </ChartView>
    <p v-else-if="found" class="muted">
      The forward curve is drawn once {{ entry.name }} has a spot, its rates and no error.
    </p>
  </div>
  <template v-if="view">
    <TableView v-if="typed" :table="view.table" :max-height="290" />
    <p class="small muted">{{ IMPLIED_YIELD_NOTE }}</p>
  </template>
</template>
