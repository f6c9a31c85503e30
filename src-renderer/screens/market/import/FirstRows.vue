<script setup lang="ts">
/** The top of a file as it was split into cells, with the columns that are read picked out. */
import { computed } from 'vue'
import type { Layout } from '../../../../src-engine/protocol/reading'

const props = defineProps<{ layout: Layout }>()
const width = computed(() => Math.max(0, ...props.layout.head.map((cells) => cells.length)))

function isRead(column: number): boolean {
  const { headers, column: values, dateColumn, symbolColumn } = props.layout
  return headers !== undefined && [values, dateColumn, symbolColumn].includes(headers[column] ?? '')
}
</script>

<template>
  <div class="rows" role="group" tabindex="0" aria-label="First rows of the file">
    <table class="table small">
      <tbody>
        <tr
          v-for="(cells, row) in layout.head"
          :key="row"
          :class="{ above: row < (layout.firstDataRow ?? 0) }"
        >
          <th scope="row" class="number muted">{{ row + 1 }}</th>
          <td v-for="column in width" :key="column" class="truncate" :class="{ read: isRead(column - 1) }">
            {{ cells[column - 1] }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.rows {
  flex: none;
  max-height: 170px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
.table th,
.table td {
  max-width: 220px;
  height: 24px;
}
th {
  width: 1%;
}
.above {
  background: var(--surface-sunken);
  font-weight: 550;
}
.read {
  background: var(--accent-soft);
}
</style>
