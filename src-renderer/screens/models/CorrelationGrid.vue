<script setup lang="ts">
/** An editable heat map. It is one stop for Tab; the arrow keys move within it, and a block can be pasted. */
import { computed, ref, useTemplateRef } from 'vue'
import type { PairLookUp } from '../../../src-engine/schema/correlation'
import { typedText } from '../../ui/number-text'
import SelectField from '../../ui/SelectField.vue'
import { readBlock } from './typed-block'
import type { PairValue } from './use-correlation'

/** A larger matrix is shown some rows at a time. */
const MAX_CELLS = 1600
const MOVES: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
}

const props = defineProps<{ names: string[]; lookUp: PairLookUp }>()
const emit = defineEmits<{ enter: [values: PairValue[]] }>()
const table = useTemplateRef('table')
const firstRow = ref(0)
/** The cell that Tab reaches, and its text while it is being typed. */
const active = ref<{ row: number; column: number; focused?: boolean; text?: string }>({ row: 0, column: 1 })
const refusal = ref<string>()

const pageRows = computed(() => Math.floor(MAX_CELLS / props.names.length))
const rows = computed(() => [...props.names.keys()].slice(firstRow.value, firstRow.value + pageRows.value))
const pages = computed(() =>
  [...props.names.keys()]
    .filter((row) => row % pageRows.value === 0)
    .map((row) => ({
      value: row,
      label: `${props.names[row]} to ${props.names.slice(row, row + pageRows.value).at(-1)}`,
    })),
)

const isActive = (row: number, column: number): boolean =>
  active.value.row === row && active.value.column === column
const valueAt = (row: number, column: number): number | undefined =>
  props.lookUp(props.names[row], props.names[column])

function shown(row: number, column: number): string {
  const value = valueAt(row, column)
  const { focused, text } = isActive(row, column) ? active.value : { focused: false, text: undefined }
  return text ?? (value === undefined ? '' : focused ? typedText(Number(value.toFixed(6))) : value.toFixed(3))
}

function shade(row: number, column: number): Record<string, string> {
  const value = valueAt(row, column) ?? 0
  const tone = value < 0 ? 'var(--danger)' : 'var(--accent)'
  return { background: `color-mix(in srgb, ${tone} ${Math.round(45 * Math.abs(value))}%, var(--surface))` }
}

function take(text: string | undefined): void {
  if (text === undefined) return
  const block = readBlock(text, props.names, active.value.row, active.value.column)
  active.value.text = undefined
  refusal.value = typeof block === 'string' ? block : undefined
  if (typeof block !== 'string') emit('enter', block)
}

function onFocus(event: FocusEvent, row: number, column: number): void {
  active.value = { row, column, focused: true }
  const input = event.target as HTMLInputElement
  if (row !== column) input.value = shown(row, column)
  input.select()
}

function onBlur(): void {
  take(active.value.text)
  active.value.focused = false
}

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (!/[\t\n]/.test(text)) return
  event.preventDefault()
  take(text)
}

function onKeydown(event: KeyboardEvent): void {
  const { key } = event
  const { row, column, text } = active.value
  if (key === 'Enter') take(text)
  if (key === 'Escape') active.value.text = refusal.value = undefined
  const move = MOVES[key]
  // While a number is being typed, left and right move the caret.
  if (!move || (text !== undefined && move[1] !== 0)) return
  event.preventDefault()
  table.value?.querySelector<HTMLElement>(`[data-cell="${row + move[0]} ${column + move[1]}"]`)?.focus()
}

function showPage(row: number): void {
  firstRow.value = row
  active.value = { row, column: 0 }
}
</script>

<template>
  <div v-if="pages.length > 1" class="fields">
    <SelectField label="Rows" :model-value="firstRow" :options="pages" @update:model-value="showPage" />
  </div>
  <div class="scroller">
    <table ref="table" class="figures" aria-label="Correlations" @paste="onPaste" @keydown="onKeydown">
      <thead>
        <tr>
          <td />
          <th v-for="name in names" :key="name" scope="col" class="small muted truncate" :title="name">
            {{ name }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows" :key="row">
          <th scope="row" class="small muted truncate" :title="names[row]">{{ names[row] }}</th>
          <td v-for="(name, column) in names" :key="column">
            <input
              :class="{ diagonal: row === column }"
              :style="row === column ? undefined : shade(row, column)"
              :value="row === column ? '1' : shown(row, column)"
              :readonly="row === column"
              :tabindex="isActive(row, column) ? 0 : -1"
              :aria-label="`Correlation of ${names[row]} with ${name}`"
              :data-cell="`${row} ${column}`"
              :data-typing="isActive(row, column) && active.text !== undefined"
              inputmode="decimal"
              autocomplete="off"
              @focus="onFocus($event, row, column)"
              @input="active.text = ($event.target as HTMLInputElement).value"
              @blur="onBlur"
            />
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p v-if="refusal" class="small refusal" role="alert">{{ refusal }} Nothing was changed.</p>
</template>

<style scoped>
.scroller {
  max-height: 560px;
  overflow: auto;
}
table {
  border-spacing: 2px;
}
th {
  position: sticky;
  max-width: 72px;
  background: var(--surface);
  font-weight: 550;
}
thead th {
  top: 0;
}
tbody th {
  left: 0;
  padding-right: var(--space-2);
  text-align: right;
}
td {
  padding: 0;
}
input {
  width: 72px;
  height: 32px;
  padding: 0;
  border: 1px solid var(--border);
  border-radius: 4px;
  text-align: center;
}
input:focus {
  outline: 2px solid var(--accent);
  outline-offset: -1px;
}
.diagonal {
  border-color: transparent;
  background: var(--surface-sunken);
  color: var(--text-muted);
}
.refusal {
  color: var(--danger);
}
</style>
