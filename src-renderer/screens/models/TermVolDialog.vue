<script setup lang="ts">
/** One factor's volatilities by term: typed, or fitted until they are typed over. */
import { computed } from 'vue'
import type { ModelReview } from '../../../src-engine/protocol/model-review'
import { asPillars } from '../../../src-engine/schema/models/parameter-values'
import { isFitted } from '../../../src-engine/schema/models/terms'
import { termVolTable } from '../../../src-engine/views/term-vols'
import type { FieldProblem } from '../../stores/problems'
import AppButton from '../../ui/AppButton.vue'
import AppDialog from '../../ui/AppDialog.vue'
import PillarTable from '../../ui/PillarTable.vue'
import ProblemList from '../../ui/ProblemList.vue'
import TableView from '../../ui/TableView.vue'
import { useParameters } from './use-parameters'

const COLUMNS = [{ key: 'vol', label: 'Volatility', percent: true }]

const props = defineProps<{
  index: number
  factor: string
  term: { key: string; label: string }
  review?: ModelReview
}>()
const emit = defineEmits<{ close: [] }>()
const { model, pathOf, typed, set } = useParameters(props.index)

const path = computed(() => pathOf(props.factor, props.term.key))
const isTyped = computed(() => Array.isArray(typed(props.factor, props.term.key)))
const fitted = computed(() => asPillars(props.review?.used.fit?.estimates?.[props.factor]?.[props.term.key]))
/** Why the engine refuses the typed terms, as when their total variance falls. */
const problems = computed(() =>
  (isTyped.value ? (props.review?.problems ?? []) : [])
    .filter(({ path: [section, factor] }) => section === 'factors' && factor === props.factor)
    .map(({ message }) => ({ path: [], message })),
)

const save = (rows: unknown[]): FieldProblem[] =>
  set(props.factor, props.term, rows.length > 0 ? rows : undefined)

/** Six decimals are finer than any quote, and short enough to read in a field. */
function typeOver(): void {
  save(fitted.value!.map(({ time, vol }) => ({ time, vol: Number(vol.toFixed(6)) })))
}

function clear(): void {
  save([])
  if (!fitted.value) emit('close')
}
</script>

<template>
  <AppDialog :title="`Volatility of ${factor} by term`" @close="emit('close')">
    <p class="muted">
      At-the-money implied volatilities. Total variance is linear between the terms, and the last forward
      volatility continues.
    </p>
    <TableView v-if="fitted && !isTyped" :table="termVolTable([[factor, fitted]])" :max-height="320" />
    <PillarTable v-else :label="term.label" :path="path" :columns="COLUMNS" may-be-empty :apply="save" />
    <ProblemList :problems="problems" />
    <template #actions>
      <AppButton v-if="isTyped" @click="clear">{{
        isFitted(model) ? 'Back to the fit' : 'Clear, to type one volatility'
      }}</AppButton>
      <AppButton v-else-if="fitted" @click="typeOver">Type over these</AppButton>
      <AppButton kind="primary" @click="emit('close')">Done</AppButton>
    </template>
  </AppDialog>
</template>
