<script setup lang="ts">
/**
 * Edits the list of `{ time, [key]: value }` at `path`: a curve, dividends, forwards or volatilities by term. With
 * several columns, a row has a value in one of them. The blank last row adds a point, Enter and the arrows move up
 * and down, and a block from a spreadsheet can be pasted into any cell.
 */
import { X } from '@lucide/vue'
import { computed, nextTick, reactive, ref, useTemplateRef, watch } from 'vue'
import type { FieldPath } from '../../src-engine/base/errors'
import { counted } from '../../src-engine/base/wording'
import type { Time } from '../../src-engine/dates/day-count'
import { useAnalysisStore } from '../stores/analysis'
import { assignAt, valueAt } from '../stores/immutable'
import type { FieldProblem } from '../stores/problems'
import AppButton from './AppButton.vue'
import AppNotice from './AppNotice.vue'
import NotationField from './NotationField.vue'
import { TIME } from './notations'
import NumberField from './NumberField.vue'
import { PasteError } from './pasted-cells'
import { inTimeOrder, isBlock, pastedRows, type PillarColumn, type PillarRow } from './pillar-rows'

const props = withDefaults(
  defineProps<{
    /** Names the table, and its undo steps: "Zero curve". */
    label: string
    path: FieldPath
    columns: readonly PillarColumn[]
    timeLabel?: string
    /** Whether the last row can be removed. */
    mayBeEmpty?: boolean
    /** A custom setter, for when storing the rows takes more than setting `path`. */
    apply?: (rows: PillarRow[]) => FieldProblem[]
  }>(),
  { timeLabel: 'Term', apply: undefined },
)
const store = useAnalysisStore()
const table = useTemplateRef<HTMLElement>('table')
const rows = computed(() => {
  const found = valueAt(store.analysis, props.path)
  return Array.isArray(found) ? (found as PillarRow[]) : []
})
/** The last row, which joins the analysis once it has both a time and a value. */
const pending = reactive<{ time?: Time; key?: string; value?: number }>({})
const notice = ref<{ tone: 'info' | 'warning' | 'error'; text: string; readAsDecimals?: () => void }>()
watch(rows, () => (notice.value = undefined), { flush: 'sync' })

function save(next: PillarRow[]): FieldProblem[] {
  if (props.apply) return props.apply(next)
  return store.edit(`Change ${props.label}`, (draft) => assignAt(draft, props.path, next))
}

function setValue(row: number, key: string, value: number | undefined): FieldProblem[] {
  if (value === undefined) return []
  return save(rows.value.map((old, i) => (i === row ? { time: old.time, [key]: value } : old)))
}

function focusCell(row: number, column: number): void {
  const input = table.value?.querySelectorAll('tbody tr')[row]?.querySelectorAll('input')[column]
  input?.focus()
  input?.select()
}

function addPending(part: typeof pending): FieldProblem[] {
  const { time, key, value } = { ...pending, ...part }
  if (time === undefined || key === undefined || value === undefined) {
    Object.assign(pending, part)
    return []
  }
  const refused = save(inTimeOrder([...rows.value, { time, [key]: value }], store.analysis.market.date))
  if (refused.length > 0) return refused
  pending.time = pending.key = pending.value = undefined
  void nextTick(() => table.value?.querySelector('input:focus')?.scrollIntoView({ block: 'nearest' }))
  return []
}

function remove(row: number): void {
  save(rows.value.filter((_, i) => i !== row))
  void nextTick(() => focusCell(row, 0))
}

function placeOf({ target }: Event): { row: number; column: number } | undefined {
  const cell = target instanceof HTMLInputElement ? target.closest('td') : null
  return cell ? { row: cell.closest('tr')!.sectionRowIndex, column: cell.cellIndex } : undefined
}

function onKeydown(event: KeyboardEvent): void {
  const place = placeOf(event)
  if (!place) return
  const input = event.target as HTMLInputElement
  const isPending = input.closest('tr')?.nextElementSibling === null
  const completesRow = isPending && place.column > 0 && pending.time !== undefined && input.value !== ''
  if (event.key === 'Tab' && !event.shiftKey && completesRow) {
    event.preventDefault()
    return focusCell(place.row, 0)
  }
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key]
  if (!step) return
  event.preventDefault()
  // The field has taken Enter first, and any refusal shows at the next render.
  void nextTick(() => {
    if (event.key === 'Enter' && input.ariaInvalid === 'true') return
    if (event.key === 'Enter' && isPending) focusCell(rows.value.length, pending.time === undefined ? 0 : 1)
    else focusCell(place.row + step, place.column)
  })
}

function paste(text: string, place: { row: number; column: number }, asDecimals = false): void {
  try {
    const { columns } = props
    const target = {
      columns,
      rows: rows.value,
      row: place.row,
      column: columns[place.column - 1],
      asDecimals,
    }
    const { rows: next, mayBeDecimals, blankCount } = pastedRows(text, target)
    const [refused] = save(inTimeOrder(next, store.analysis.market.date))
    if (refused) throw new PasteError(refused.message)
    const blanks = blankCount > 0 ? ` Left out ${counted(blankCount, 'row')} without a value.` : ''
    const done = `Pasted. The table now has ${counted(next.length, 'row')}.${blanks}`
    notice.value = mayBeDecimals
      ? {
          tone: 'warning',
          text: `${done} The values were read as percent, and all are below 1%.`,
          readAsDecimals: () => paste(text, place, true),
        }
      : { tone: 'info', text: `${done} Undo brings back what it had.` }
  } catch (failure) {
    if (!(failure instanceof PasteError)) throw failure
    notice.value = { tone: 'error', text: `Nothing was pasted. ${failure.message}` }
  }
}

function onPaste(event: ClipboardEvent): void {
  const [place, text] = [placeOf(event), event.clipboardData?.getData('text/plain') ?? '']
  if (!place || !isBlock(text)) return
  event.preventDefault()
  // A screen may take a paste for a whole file.
  event.stopPropagation()
  paste(text, place)
}

/** A problem of a whole row, as opposed to one of its fields. */
function rowProblem(row: number): string | undefined {
  const found = store
    .problemsAt([...props.path, row])
    .find(({ path }) => path.length === props.path.length + 1)
  return found && (found.predicate ? `This row ${found.predicate}` : found.message)
}
</script>

<template>
  <div class="stack tight pillars" :style="{ maxWidth: `${190 + 150 * columns.length}px` }">
    <div class="rows">
      <table ref="table" :aria-label="label" @keydown="onKeydown" @paste="onPaste">
        <thead>
          <tr class="small muted">
            <th scope="col">{{ timeLabel }}</th>
            <th v-for="column in columns" :key="column.key" scope="col">{{ column.label }}</th>
            <th scope="col" class="remove"><span class="visually-hidden">Remove</span></th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, i) in rows" :key="i">
            <td>
              <NotationField
                :label="`${timeLabel} ${i + 1}`"
                :path="[...path, i, 'time']"
                :notation="TIME"
                :unit="
                  typeof row.time === 'number' && TIME.write(row.time).match(/\d$/) ? 'years' : undefined
                "
                :error="rowProblem(i)"
                hide-label
              />
            </td>
            <td v-for="{ key, label: name, percent, unit } in columns" :key="key">
              <NumberField
                :label="`${name} ${i + 1}`"
                :path="[...path, i, key]"
                :apply="(value) => setValue(i, key, value)"
                :optional="row[key] === undefined"
                :percent="percent"
                :unit="unit"
                hide-label
              />
            </td>
            <td>
              <AppButton
                kind="quiet"
                :icon="X"
                :label="`Remove row ${i + 1} of ${label}`"
                :disabled="rows.length === 1 && !mayBeEmpty"
                @click="remove(i)"
              />
            </td>
          </tr>
          <tr key="new">
            <td>
              <NotationField
                :label="`New ${timeLabel.toLowerCase()}`"
                :model-value="pending.time"
                :apply="(time) => addPending({ time })"
                :notation="TIME"
                placeholder="6m or a date"
                optional
                hide-label
              />
            </td>
            <td v-for="{ key, label: name, percent, unit } in columns" :key="key">
              <NumberField
                :label="`New ${name.toLowerCase()}`"
                :model-value="pending.key === key ? pending.value : undefined"
                :apply="(value) => addPending({ key, value })"
                :percent="percent"
                :unit="unit"
                optional
                hide-label
              />
            </td>
            <td />
          </tr>
        </tbody>
      </table>
    </div>
    <AppNotice v-if="notice" :tone="notice.tone">
      <p>{{ notice.text }}</p>
      <p v-if="notice.readAsDecimals">
        <AppButton small @click="notice.readAsDecimals">Read as decimals (0.05 is 5%)</AppButton>
      </p>
    </AppNotice>
    <p v-else-if="(pending.time ?? pending.value) !== undefined" class="small unfinished">
      The last row is not used until it has both a time and a value.
    </p>
    <p v-else class="small muted">Add in the last row, or paste from a spreadsheet.</p>
  </div>
</template>

<style scoped>
.rows {
  position: relative;
  max-height: 330px;
  overflow-y: auto;
  scroll-padding-top: 24px;
}
table {
  width: 100%;
  border-spacing: 0;
  table-layout: fixed;
}
th {
  position: sticky;
  top: 0;
  z-index: 1;
  padding: 0 2px 1px;
  background: var(--surface);
  font-weight: 500;
  text-align: left;
}
td {
  padding: 2px;
  vertical-align: top;
}
.remove {
  width: calc(var(--control-height) + 4px);
}
.unfinished {
  color: var(--warning);
}
</style>
