<script setup lang="ts">
/** The terms that most trades leave empty: a later payment, a book and labels. */
import { Plus, X } from '@lucide/vue'
import { computed } from 'vue'
import { withKeyRenamed } from '../../../../src-engine/base/collections'
import { timeTermsOf } from '../../../../src-engine/schema/products/dating'
import type { Trade } from '../../../../src-engine/schema/products/registry'
import { unusedName } from '../../../stores/names'
import type { FieldProblem } from '../../../stores/problems'
import AppButton from '../../../ui/AppButton.vue'
import TextField from '../../../ui/TextField.vue'
import { useTradesStore } from '../store'
import TimeField from './TimeField.vue'

const props = defineProps<{ trade: Trade }>()
const book = useTradesStore()

const paysOnce = computed(
  () =>
    props.trade.maturity !== undefined && !timeTermsOf(props.trade).some(({ role }) => role === 'periods'),
)
const labels = computed(() => props.trade.labels ?? {})
const startsOpen = [props.trade.payment, props.trade.book, props.trade.labels].some(
  (term) => term !== undefined,
)

function setLabels(next: Record<string, string>): FieldProblem[] {
  return book.replace('Change labels', {
    ...props.trade,
    labels: Object.keys(next).length > 0 ? next : undefined,
  })
}

function add(): void {
  const taken = Object.keys(labels.value).map((name) => ({ name }))
  setLabels({ ...labels.value, [unusedName('Label', taken)]: '' })
}

function rename(from: string, to: string): FieldProblem[] {
  if (to !== from && Object.hasOwn(labels.value, to))
    return [{ path: [], message: `Another label is headed “${to}”.` }]
  return setLabels(withKeyRenamed(labels.value, from, to))
}

function remove(heading: string): void {
  setLabels(Object.fromEntries(Object.entries(labels.value).filter(([name]) => name !== heading)))
}
</script>

<template>
  <details :open="startsOpen">
    <summary>{{ paysOnce ? 'Payment date, book and labels' : 'Book and labels' }}</summary>
    <div class="fields">
      <TimeField
        v-if="paysOnce"
        label="Payment"
        :path="book.at('payment')"
        placeholder="At maturity"
        optional
      />
      <TextField label="Book" :path="book.at('book')" placeholder="None" optional />
      <div v-for="(text, heading, index) in labels" :key="index" class="full label">
        <TextField
          :label="`Heading of label ${index + 1}`"
          hide-label
          :model-value="heading"
          :apply="(to) => rename(heading, to)"
        />
        <TextField
          :label="`Value of ${heading}`"
          hide-label
          :model-value="text"
          optional
          :apply="(value) => setLabels({ ...labels, [heading]: value ?? '' })"
        />
        <AppButton kind="quiet" :icon="X" :label="`Remove the label ${heading}`" @click="remove(heading)" />
      </div>
      <div class="full"><AppButton small :icon="Plus" @click="add">Add a label</AppButton></div>
    </div>
  </details>
</template>

<style scoped>
.fields {
  margin-top: var(--space-3);
}
.label {
  display: grid;
  grid-template-columns: 1fr 1fr auto;
  gap: var(--space-2);
}
</style>
