<script setup lang="ts">
/** A rate curve: its typed pillars or its file, beside its zero and forward rates as priced. */
import { computed } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import type { RateStatus } from '../../../src-engine/protocol/market-review'
import { isQuotedCurve, type Rate } from '../../../src-engine/schema/market'
import { RATE_CURVE_NOTE, rateCurveChart, rateCurveTable } from '../../../src-engine/views/rate-curves'
import { useAnalysisStore } from '../../stores/analysis'
import AppPanel from '../../ui/AppPanel.vue'
import ChartView from '../../ui/ChartView.vue'
import PillarTable from '../../ui/PillarTable.vue'
import TableView from '../../ui/TableView.vue'
import { announceDropped } from './dropped'
import { rateContents } from './rate-kinds'
import SourcePanel from './SourcePanel.vue'

const COLUMNS = [{ key: 'rate', label: 'Zero rate', percent: true }]

const props = defineProps<{ owner: string; path: FieldPath; rate: Rate; found?: RateStatus }>()
const store = useAnalysisStore()
const file = computed(() => (isQuotedCurve(props.rate) ? props.rate.curve : undefined))
const chart = computed(() => props.found?.curve && rateCurveChart(props.owner, props.found.curve))
const table = computed(
  () => props.found?.curve && rateCurveTable(props.owner, props.found.curve, store.analysis.market.date),
)

function remove(): void {
  announceDropped(props.owner, rateContents(props.rate), 'The rate is 0% until another is given.')
  store.set(props.path, 0, 'Remove the curve')
}
</script>

<template>
  <div class="beside-chart">
    <AppPanel v-if="!file" :title="`${owner} zero curve`">
      <PillarTable :label="`${owner} zero curve`" :path="[...path, 'zero']" :columns="COLUMNS" />
    </AppPanel>
    <TableView v-else-if="table" :table="table" :max-height="290" />
    <ChartView v-if="chart" :chart="chart" :height="240">
      <p class="small muted">{{ RATE_CURVE_NOTE }}</p>
    </ChartView>
  </div>
  <SourcePanel v-if="file?.data" kind="curve" :use="file" :path="path" :remove="remove" />
</template>
