<script setup lang="ts">
/** The smiles of a volatility grid, and what its strikes are. */
import { computed } from 'vue'
import type { GridSmile, Smiles } from '../../../src-engine/protocol/curve-review'
import { atTheMoneyChart, gridChart, gridTable } from '../../../src-engine/views/quoted-smiles'
import ChartView from '../../ui/ChartView.vue'
import SelectField from '../../ui/SelectField.vue'
import TableView from '../../ui/TableView.vue'
import type { Entry } from './factors'
import RemarkList from './RemarkList.vue'
import StatusRemarks from './StatusRemarks.vue'

const STRIKE_UNITS = [
  { value: undefined, label: 'As the file and the spot suggest' },
  { value: 'absolute', label: 'Prices' },
  { value: 'percent-of-spot', label: 'Percent of spot' },
]

const props = defineProps<{ entry: Entry; grid: Smiles<GridSmile>; date?: string }>()
const view = computed(() => {
  const [{ name }, { smiles }] = [props.entry, props.grid]
  if (smiles.length === 0) return undefined
  return {
    chart: gridChart(name, smiles, props.date),
    termChart: atTheMoneyChart(name, smiles),
    table: gridTable(name, smiles, props.date),
  }
})
</script>

<template>
  <div class="stack">
    <div class="fields">
      <SelectField
        class="wide"
        label="The grid’s strikes are"
        :path="[...entry.path, 'surface', 'strikes']"
        :options="STRIKE_UNITS"
      />
    </div>
    <StatusRemarks :status="grid" />
    <template v-if="view">
      <ChartView :chart="view.chart" :height="260"><RemarkList :notes="grid.notes" /></ChartView>
      <div class="columns">
        <TableView :table="view.table" :max-height="240" />
        <ChartView v-if="view.termChart" :chart="view.termChart" :height="220" />
      </div>
    </template>
  </div>
</template>
