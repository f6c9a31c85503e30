<script setup lang="ts">
import { computed } from 'vue'
import type { Cell, NumberFormat } from '../../src-engine/base/format'
import { numberParts, type ColumnWidths } from './table-layout'

const props = defineProps<{ cell: Cell; format: NumberFormat; widths: ColumnWidths }>()
const parts = computed(() => numberParts(props.cell, props.format))
</script>

<template>
  <!-- Without the label, a screen reader would take the three parts for three words. -->
  <td v-if="parts" class="number" :aria-label="parts.whole + parts.fraction + parts.margin">
    <span :style="{ minWidth: `${widths.whole}ch` }">{{ parts.whole }}</span>
    <span class="after" :style="{ minWidth: `${widths.fraction}ch` }">{{ parts.fraction }}</span>
    <span class="after muted" :style="{ minWidth: `${widths.margin}ch` }">{{ parts.margin }}</span>
  </td>
  <td v-else :class="{ number: format !== 'text' && String(cell).length < 20 }">
    <div class="text" :title="String(cell ?? '')" :style="{ '--characters': widths.text }">{{ cell }}</div>
  </td>
</template>

<style scoped>
span {
  display: inline-block;
  white-space: pre;
}
.after {
  text-align: left;
}
.text {
  min-width: calc(min(var(--characters), 26) * 0.85ch);
  padding-block: var(--space-1);
  font-variant-numeric: normal;
}
</style>
