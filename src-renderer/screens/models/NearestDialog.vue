<script setup lang="ts">
/** Offers the nearest matrix that can hold, with each correlation that it would change. */
import type { Correlation } from '../../../src-engine/schema/models/correlation-field'
import type { Table } from '../../../src-engine/schema/results/section'
import { useRequest } from '../../stores/use-request'
import AppButton from '../../ui/AppButton.vue'
import AppDialog from '../../ui/AppDialog.vue'
import ProblemList from '../../ui/ProblemList.vue'
import TableView from '../../ui/TableView.vue'

/** The nearest matrix has six decimals, so a change below this is its rounding. */
const ROUNDING = 1e-5

const props = defineProps<{ present: Correlation; spotVol: number[] }>()
defineEmits<{ accept: [nearest: Correlation]; close: [] }>()
const { answer: nearest, running, problems, send } = useRequest('nearestMatrix')
void send({ matrix: props.present.matrix, spotVol: props.spotVol })

function changesTo(proposed: number[][]): Table {
  const { names, matrix } = props.present
  const pairs = names.flatMap((a, i) =>
    names.slice(0, i).map((b, j) => ({ label: `${b} with ${a}`, now: matrix[i][j], next: proposed[i][j] })),
  )
  const size = ({ now, next }: (typeof pairs)[number]): number => Math.abs(next - now)
  return {
    title: 'What would change',
    columns: [
      { label: 'Pair', format: 'text' },
      { label: 'Now', format: 'number' },
      { label: 'Nearest', format: 'number' },
      { label: 'Change', format: 'number' },
    ],
    rows: pairs
      .filter((pair) => size(pair) > ROUNDING)
      .sort((a, b) => size(b) - size(a))
      .map(({ label, now, next }) => [label, now, next, next - now]),
  }
}
</script>

<template>
  <AppDialog title="Nearest valid matrix" @close="$emit('close')">
    <p>
      Of all the matrices that this model admits, this one has the least sum of squared changes. The factors'
      own parameters stay as they are. Prices that depend on these correlations will move.
    </p>
    <p v-if="running" class="muted" role="status">Searching…</p>
    <ProblemList :problems="problems" />
    <TableView v-if="nearest" :table="changesTo(nearest)" :max-height="300" />
    <template #actions>
      <AppButton @click="$emit('close')">Cancel</AppButton>
      <AppButton
        kind="primary"
        :disabled="!nearest"
        @click="nearest && $emit('accept', { names: present.names, matrix: nearest })"
        >Use this matrix</AppButton
      >
    </template>
  </AppDialog>
</template>
