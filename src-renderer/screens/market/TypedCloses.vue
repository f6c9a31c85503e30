<script setup lang="ts">
/** The closes that a factor's history lacks or has wrong. The blank last row adds one. */
import { X } from '@lucide/vue'
import { computed, reactive } from 'vue'
import { formatNumber } from '../../../src-engine/base/format'
import { quotedClose } from '../../../src-engine/schema/roll/close-dates'
import { useAnalysisStore } from '../../stores/analysis'
import type { FieldProblem } from '../../stores/problems'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import DateField from '../../ui/DateField.vue'
import NumberField from '../../ui/NumberField.vue'
import type { Entry } from './factors'

type Close = NonNullable<Entry['factor']['closes']>[number]

const props = defineProps<{ entry: Entry }>()
const store = useAnalysisStore()
const closes = computed(() => props.entry.factor.closes ?? [])
/** The last row, which joins the analysis once it has both a date and a value. */
const pending = reactive<Partial<Close>>({})

function save(next: Close[]): FieldProblem[] {
  const sorted = [...next].sort((a, b) => a.date.localeCompare(b.date))
  const repeated = sorted.find(({ date }, i) => date === sorted[i - 1]?.date)
  const path = [...props.entry.path, 'closes']
  if (repeated) return [{ path, message: `${repeated.date} has a typed close already.` }]
  return store.set(path, sorted.length > 0 ? sorted : undefined, `Change the closes of ${props.entry.name}`)
}

const change = (row: number, part: Partial<Close>): FieldProblem[] =>
  save(closes.value.map((close, i) => (i === row ? { ...close, ...part } : close)))

function add(part: Partial<Close>): FieldProblem[] {
  const { date, value } = { ...pending, ...part }
  const refused = date && value !== undefined ? save([...closes.value, { date, value }]) : undefined
  Object.assign(pending, refused?.length === 0 ? { date: undefined, value: undefined } : refused ? {} : part)
  return refused ?? []
}

function inHistory(date: string | undefined): string {
  const close = date && quotedClose(props.entry.factor.history, date)
  return date ? (close ? formatNumber(close, 8) : 'None') : ''
}
</script>

<template>
  <AppPanel
    title="Typed closes"
    subtitle="For a close that the history lacks or has wrong. Fixings, barriers and the spot take it; calibration does not."
    flush
  >
    <table class="table" :aria-label="`Typed closes of ${entry.name}`">
      <thead>
        <tr>
          <th scope="col">Date</th>
          <th scope="col">Close</th>
          <th scope="col" class="number">In the history</th>
          <th scope="col"><span class="visually-hidden">Remove</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ date, value }, row) in closes" :key="date">
          <td>
            <DateField
              :label="`Date ${row + 1}`"
              hide-label
              :model-value="date"
              :apply="(date) => change(row, { date })"
            />
          </td>
          <td>
            <NumberField
              :label="`Close of ${date}`"
              hide-label
              :model-value="value"
              :apply="(value) => change(row, { value })"
            />
          </td>
          <td class="number">{{ inHistory(date) }}</td>
          <td class="number">
            <AppButton
              kind="quiet"
              small
              :icon="X"
              :label="`Remove the close of ${date}`"
              @click="save(closes.filter((_, i) => i !== row))"
            />
          </td>
        </tr>
        <tr>
          <td>
            <DateField
              label="Date of a new close"
              hide-label
              optional
              :model-value="pending.date"
              :apply="(date) => add({ date })"
            />
          </td>
          <td>
            <NumberField
              label="New close"
              hide-label
              optional
              :model-value="pending.value"
              :apply="(value) => add({ value })"
            />
          </td>
          <td class="number">{{ inHistory(pending.date) }}</td>
          <td />
        </tr>
      </tbody>
    </table>
  </AppPanel>
</template>

<style scoped>
table {
  table-layout: fixed;
}
</style>
