<script setup lang="ts">
/**
 * A report section's warnings, tables, charts and notes. `stale` shows an out-of-date notice, which holds the
 * `actions` slot.
 */
import { computed } from 'vue'
import type { Section } from '../../src-engine/schema/results/section'
import { unrepeatedWarnings } from '../../src-engine/views/studies/left-out'
import AppNotice from './AppNotice.vue'
import ChartView from './ChartView.vue'
import TableView from './TableView.vue'

const MAX_VISIBLE_WARNINGS = 4
/** Notes come first where a figure would be misread without them, as a vega would without its unit. */
const ORDERS = {
  tables: ['tables', 'charts', 'notes'],
  charts: ['charts', 'tables', 'notes'],
  notes: ['notes', 'tables', 'charts'],
}
const props = defineProps<{ section: Section; stale?: boolean; first?: 'tables' | 'charts' | 'notes' }>()
const warnings = computed(() => unrepeatedWarnings(props.section))
const leading = computed(() => props.section.tables.filter(({ leads }) => leads))
const following = computed(() => props.section.tables.filter(({ leads }) => !leads))
</script>

<template>
  <div class="stack">
    <AppNotice v-if="stale" tone="warning">
      Stale: the inputs have changed since these numbers were made.
      <template v-if="$slots.actions" #actions><slot name="actions" /></template>
    </AppNotice>
    <AppNotice v-if="warnings.length > 0" tone="warning">
      <p v-for="(warning, index) in warnings.slice(0, MAX_VISIBLE_WARNINGS)" :key="index">
        {{ warning }}
      </p>
      <details v-if="warnings.length > MAX_VISIBLE_WARNINGS">
        <summary>{{ warnings.length - MAX_VISIBLE_WARNINGS }} more</summary>
        <p v-for="(warning, index) in warnings.slice(MAX_VISIBLE_WARNINGS)" :key="index">
          {{ warning }}
        </p>
      </details>
    </AppNotice>
    <TableView v-for="table in leading" :key="table.title" :table="table" />
    <template v-for="part in ORDERS[first ?? 'tables']" :key="part">
      <template v-if="part === 'tables'">
        <TableView v-for="(table, index) in following" :key="`${index} ${table.title}`" :table="table" />
      </template>
      <div v-else-if="part === 'charts' && section.charts.length > 0" class="columns">
        <ChartView v-for="(chart, index) in section.charts" :key="index" :chart="chart" />
      </div>
      <ul v-else-if="part === 'notes' && section.notes.length > 0" class="small muted notes">
        <li v-for="(note, index) in section.notes" :key="index">{{ note }}</li>
      </ul>
    </template>
  </div>
</template>

<style scoped>
.notes {
  max-width: 140ch;
  overflow-wrap: anywhere;
}
</style>
