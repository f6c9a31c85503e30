<script setup lang="ts">
/** A sortable table with its numbers aligned on the decimal point. A long one draws only the rows in sight. */
import { ArrowDown, ArrowUp, ClipboardCopy, Download } from '@lucide/vue'
import { computed, shallowRef, useTemplateRef } from 'vue'
import { counted } from '../../src-engine/base/wording'
import type { Table } from '../../src-engine/schema/results/section'
import { tableToCsv, tableToTsv } from '../../src-engine/views/table-text'
import { useVisibleRows } from '../composables/use-visible-rows'
import { useNoticesStore } from '../stores/notices'
import AppButton from './AppButton.vue'
import AppPanel from './AppPanel.vue'
import { saveExport } from './exports'
import { columnWidths, sortedOrder } from './table-layout'
import TableCell from './TableCell.vue'

const ROW_HEIGHT = 28
/** Up to this many rows are all drawn, and their text may wrap. */
const SHORT_TABLE = 100

const props = withDefaults(defineProps<{ table: Table; maxHeight?: number }>(), { maxHeight: 520 })
const notices = useNoticesStore()
const scroller = useTemplateRef<HTMLElement>('scroller')
const sorting = shallowRef<{ column: number; direction: 1 | -1 }>()

const rows = computed(() => {
  const { rows } = props.table
  if (!sorting.value) return rows
  return sortedOrder(rows, sorting.value.column, sorting.value.direction).map((index) => rows[index])
})
const widths = computed(() => columnWidths(props.table))
const isLong = computed(() => rows.value.length > SHORT_TABLE)
const visibleRows = useVisibleRows(scroller, () => rows.value.length, ROW_HEIGHT, props.maxHeight)
const drawn = computed(() =>
  isLong.value ? visibleRows.value : { start: 0, end: SHORT_TABLE, above: 0, below: 0 },
)

/** Cycles through ascending, descending and unsorted. */
function sortBy(column: number): void {
  if (sorting.value?.column !== column) sorting.value = { column, direction: 1 }
  else sorting.value = sorting.value.direction === 1 ? { column, direction: -1 } : undefined
}

function orderOf(column: number): 'ascending' | 'descending' | undefined {
  if (sorting.value?.column !== column) return undefined
  return sorting.value.direction === 1 ? 'ascending' : 'descending'
}

async function copy(): Promise<void> {
  await window.quantoscope.copyText(tableToTsv({ ...props.table, rows: rows.value }))
  notices.show('success', `Copied ${counted(rows.value.length, 'row')}, ready to paste into a spreadsheet.`)
}

function save(): Promise<void> {
  const content = tableToCsv({ ...props.table, rows: rows.value })
  return saveExport({ name: props.table.title, format: 'csv', content })
}
</script>

<template>
  <AppPanel :title="table.title" flush>
    <template #actions>
      <slot name="actions" />
      <span v-if="rows.length > 15" class="small muted">{{ counted(rows.length, 'row') }}</span>
      <AppButton kind="quiet" small :icon="ClipboardCopy" :label="`Copy ${table.title}`" @click="copy"
        >Copy</AppButton
      >
      <AppButton kind="quiet" small :icon="Download" :label="`Save ${table.title} as CSV`" @click="save"
        >CSV</AppButton
      >
    </template>
    <div
      ref="scroller"
      class="scroller"
      role="group"
      tabindex="0"
      :aria-label="table.title"
      :style="{ maxHeight: `${maxHeight}px` }"
    >
      <table
        class="table"
        :class="{ long: isLong }"
        :aria-label="table.title"
        :aria-rowcount="rows.length + 1"
      >
        <thead>
          <tr>
            <th
              v-for="({ label, format }, column) in table.columns"
              :key="column"
              scope="col"
              :class="{ number: format !== 'text' }"
              :style="{ '--margin': widths[column].margin }"
              :aria-sort="orderOf(column)"
            >
              <button v-if="label && rows.length > 2" type="button" @click="sortBy(column)">
                {{ label }}
                <component
                  :is="sorting?.direction === 1 ? ArrowUp : ArrowDown"
                  v-if="orderOf(column)"
                  :size="11"
                />
              </button>
              <template v-else>{{ label }}</template>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-if="drawn.above" aria-hidden="true" :style="{ height: `${drawn.above}px` }" />
          <tr
            v-for="(row, offset) in rows.slice(drawn.start, drawn.end)"
            :key="drawn.start + offset"
            :aria-rowindex="drawn.start + offset + 2"
          >
            <TableCell
              v-for="({ format }, column) in table.columns"
              :key="column"
              :cell="row[column] ?? null"
              :format="format"
              :widths="widths[column]"
            />
          </tr>
          <tr v-if="drawn.below" aria-hidden="true" :style="{ height: `${drawn.below}px` }" />
        </tbody>
      </table>
    </div>
  </AppPanel>
</template>

<style scoped>
.scroller {
  border-top: 1px solid var(--border);
  overflow: auto;
  overflow-anchor: none;
  outline-offset: -2px;
}
.table thead th {
  /* A heading stands over the values, not over their margins of error. */
  padding: var(--space-1) calc(var(--space-3) + var(--margin) * 1.05ch) var(--space-1) var(--space-3);
  line-height: 1.25;
  white-space: normal;
}
th button {
  padding: 0;
  border: 0;
  background: none;
  text-align: inherit;
  cursor: pointer;
}
.table :deep(tr > :is(th, td):first-child) {
  padding-left: var(--space-4);
}
tbody tr:hover {
  background: var(--surface-sunken);
}
tbody tr:last-child :deep(td) {
  border-bottom: 0;
}
.long :deep(.text) {
  max-width: 48ch;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
