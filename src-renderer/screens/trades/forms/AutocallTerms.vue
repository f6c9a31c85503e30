<script setup lang="ts">
/** A note's call levels: by rule, or date by date. */
import { computed } from 'vue'
import { timeLabel, type Time } from '../../../../src-engine/dates/day-count'
import type { Autocallable } from '../../../../src-engine/schema/products/autocallable'
import {
  callLadder,
  ladderLevels,
  levelsByDate,
  type CallLadder,
} from '../../../../src-engine/schema/products/note-terms'
import { useProblemsAt } from '../../../composables/use-field'
import type { FieldProblem } from '../../../stores/problems'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'

const KINDS = [
  { value: true, label: 'Autocall' },
  { value: false, label: 'None: reverse convertible' },
]
/** A note with more dates than this takes its levels by rule, or from a list of trades. */
const MAX_DATES_SHOWN = 260

const props = defineProps<{ trade: Autocallable; observed: Time[] }>()
const book = useTradesStore()
const problemsAt = useProblemsAt()

const count = computed(() => props.observed.length)
const ladder = computed(() =>
  props.trade.autocall === undefined ? undefined : callLadder(props.trade.autocall),
)
const levels = computed(() => levelsByDate(props.trade.autocall ?? 1, count.value))
const startsOpen = props.trade.autocall !== undefined && !ladder.value

const set = (autocall: Autocallable['autocall']): FieldProblem[] =>
  book.replace('Change autocall', { ...props.trade, autocall })

function setLadder(terms: Partial<CallLadder>): FieldProblem[] {
  const next = { ...ladder.value!, ...terms }
  const refuse = (message: string): FieldProblem[] => [{ path: [], message }]
  if (next.nonCall < 0 || (next.nonCall > 0 && next.nonCall >= count.value))
    return refuse(`There are ${count.value} observations, and the note must be callable on one.`)
  if (next.first - next.stepDown * (count.value - next.nonCall - 1) < 0)
    return refuse('A level would fall below 0%.')
  return set(ladderLevels(next, count.value))
}
</script>

<template>
  <div class="fields">
    <SelectField
      label="Early redemption"
      :model-value="trade.autocall !== undefined"
      :options="KINDS"
      :error="problemsAt(book.at('autocall'))[0]?.message"
      :apply="(callable) => set(callable ? 1 : undefined)"
    />
    <template v-if="ladder">
      <NumberField
        label="Autocall level"
        :model-value="ladder.first"
        percent
        :apply="(first) => setLadder({ first })"
      />
      <NumberField
        label="Step-down"
        :model-value="ladder.stepDown"
        unit="% a date"
        percent
        :apply="(stepDown) => setLadder({ stepDown })"
      />
      <NumberField
        label="Non-call period"
        :model-value="ladder.nonCall"
        unit="dates"
        integer
        :apply="(nonCall) => setLadder({ nonCall })"
      />
    </template>
    <details
      v-if="trade.autocall !== undefined && count > 0 && count <= MAX_DATES_SHOWN"
      class="full"
      :open="startsOpen"
    >
      <summary class="small">Levels by date</summary>
      <div class="levels">
        <NumberField
          v-for="(time, index) in observed"
          :key="index"
          :label="timeLabel(time)"
          :model-value="levels[index] ?? undefined"
          placeholder="No call"
          percent
          optional
          :apply="(level) => set(levels.with(index, level ?? null))"
        />
      </div>
    </details>
  </div>
</template>

<style scoped>
.levels {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(90px, 1fr));
  gap: var(--space-2);
  margin-top: var(--space-2);
}
</style>
