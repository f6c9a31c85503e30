<script setup lang="ts">
/** What a model's numbers rest on: the smile, the volatility history, the fit and its residuals. */
import { computed, ref } from 'vue'
import type { ModelReview } from '../../../src-engine/protocol/model-review'
import { MODELS, type Model } from '../../../src-engine/schema/models/registry'
import { quoteFitsOf } from '../../../src-engine/views/quote-fit-tables'
import { useAnalysisStore } from '../../stores/analysis'
import AppPanel from '../../ui/AppPanel.vue'
import AppTabs from '../../ui/AppTabs.vue'
import ChartView from '../../ui/ChartView.vue'
import SelectField from '../../ui/SelectField.vue'
import TableView from '../../ui/TableView.vue'
import { factorsOf } from './model-edits'
import SmileView from './SmileView.vue'

/** With more factors than this, the analyst picks whose history to see. */
const MAX_CHARTS = 6

const props = defineProps<{ review: ModelReview; model: Model }>()
const store = useAnalysisStore()
const pickedTab = ref<string>()
const pickedFactor = ref<string>()

const usesChains = computed(() => MODELS[props.model.type].fitting?.usesChains(props.model))
const tabs = computed(() => {
  const { historyCharts, residualTable, fitTables, used } = props.review
  const quoted = factorsOf(store.analysis.market).flatMap(({ name, chain }) =>
    (chain && usesChains.value) || used.fit?.surfaces?.[name] ? [name] : [],
  )
  const charted = Object.keys(historyCharts)
  const filtered = Object.keys(used.fit?.residuals ?? {})
  return [
    { value: 'smile', label: 'Smile', factors: quoted, shown: quoted.length > 0 },
    {
      value: 'history',
      label: 'Volatility history',
      factors: charted.length > MAX_CHARTS ? charted : [],
      shown: charted.length > 0,
    },
    {
      value: 'fit',
      label: used.fit ? 'Fit' : 'Notes',
      factors: [],
      shown: fitTables.length + used.notes.length > 0,
    },
    { value: 'residuals', label: 'Residual checks', factors: filtered, shown: residualTable !== undefined },
  ].filter(({ shown }) => shown)
})
const tab = computed(() => tabs.value.find(({ value }) => value === pickedTab.value) ?? tabs.value.at(0))
const factor = computed(
  () => tab.value?.factors.find((name) => name === pickedFactor.value) ?? tab.value?.factors.at(0),
)
const histories = computed(() => {
  const charts = props.review.historyCharts
  return factor.value === undefined ? Object.values(charts) : [charts[factor.value]]
})
const residuals = computed(() => {
  const table = props.review.residualTable
  return table && { ...table, rows: table.rows.filter(([name]) => name === factor.value) }
})
</script>

<template>
  <AppTabs
    v-if="tab"
    :model-value="tab.value"
    label="Evidence"
    :tabs="tabs"
    @update:model-value="pickedTab = $event"
  >
    <div v-if="tab.factors.length > 1" class="fields">
      <SelectField
        label="Factor"
        :model-value="factor"
        :options="tab.factors"
        @update:model-value="pickedFactor = $event"
      />
    </div>
    <SmileView
      v-if="tab.value === 'smile' && factor"
      :key="factor"
      :factor="factor"
      :fit="quoteFitsOf(review.used.fit)[factor]"
      :is-grid="review.used.fit?.surfaces?.[factor] !== undefined"
      :is-overridden="model.factors?.[factor] !== undefined"
    />
    <div v-else-if="tab.value === 'history'" class="columns">
      <ChartView v-for="chart in histories" :key="chart.title" :chart="chart" />
    </div>
    <template v-else-if="tab.value === 'residuals' && factor && residuals">
      <TableView :table="residuals" />
      <div class="columns">
        <ChartView v-for="chart in review.residualCharts[factor]" :key="chart.title" :chart="chart" />
      </div>
    </template>
    <template v-else>
      <AppPanel v-if="review.used.notes.length > 0" title="Notes">
        <ul>
          <li v-for="note in review.used.notes" :key="note">{{ note }}</li>
        </ul>
      </AppPanel>
      <TableView v-for="table in review.fitTables" :key="table.title" :table="table" />
    </template>
  </AppTabs>
</template>
