<script setup lang="ts">
/** A count, a list or a schedule of the chosen trade, with the dates that it gives. The slot adds fields. */
import { computed } from 'vue'
import { attempt, InputError } from '../../../../src-engine/base/errors'
import { counted } from '../../../../src-engine/base/wording'
import { timeLabel, type Time } from '../../../../src-engine/dates/day-count'
import { withTerm } from '../../../../src-engine/schema/products/time-terms'
import { expandTimes, isSchedule, type Times } from '../../../../src-engine/schema/products/times'
import { asKind, kindOf, type TimesKind } from '../../../../src-engine/schema/products/times-kinds'
import { useProblemsAt } from '../../../composables/use-field'
import { valueAt } from '../../../stores/immutable'
import type { FieldProblem } from '../../../stores/problems'
import NotationField from '../../../ui/NotationField.vue'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import { timeListNotation } from '../../../ui/ticket-notations'
import { useTradesStore } from '../store'
import ScheduleFields from './ScheduleFields.vue'

type Value = Times | 'continuous' | undefined

/** Past this many, the preview gives the first and the last of them. */
const MAX_PREVIEWED = 60

const props = defineProps<{
  label: string
  /** Names one entry, such as "fixing". */
  noun: string
  /** Within the trade. */
  field: string[]
  maturity: Time
  /** What it means to have none, where that is allowed. */
  absent?: string
  canBeContinuous?: boolean
  noCount?: boolean
  /** The dates to start from, where there are none yet. */
  suggested?: () => Times
  /** For a change that moves other terms too. */
  apply?: (value: Value) => FieldProblem[]
}>()
const book = useTradesStore()
const problemsAt = useProblemsAt()

const value = computed(() => valueAt(book.trade, props.field) as Value)
const times = computed(() => (value.value === 'continuous' ? undefined : value.value))
const kind = computed(() =>
  typeof value.value === 'string' ? value.value : value.value === undefined ? 'absent' : kindOf(value.value),
)
const kinds = computed(() => [
  ...(props.absent ? [{ value: 'absent' as const, label: props.absent }] : []),
  { value: 'schedule' as const, label: 'On a schedule', disabled: !book.desk.market.date },
  { value: 'list' as const, label: 'On listed dates' },
  ...(props.noCount ? [] : [{ value: 'count' as const, label: 'Equally spaced' }]),
  ...(props.canBeContinuous || kind.value === 'continuous'
    ? [{ value: 'continuous' as const, label: 'Continuously' }]
    : []),
])
const problem = computed(() => problemsAt(book.at(...props.field))[0]?.message)

const dates = computed(() => {
  const own = times.value
  if (own === undefined || typeof own === 'number') return []
  return expandTimes(own, props.maturity, book.desk.market)
})
const summary = computed(() => {
  const { date } = book.desk.market
  const past = dates.value.filter((time) => typeof time === 'string' && date && time < date).length
  const ends =
    dates.value.length > 1 ? `, ${timeLabel(dates.value[0])} to ${timeLabel(dates.value.at(-1)!)}` : ''
  return `${counted(dates.value.length, props.noun)}${past > 0 ? ` (${past} past)` : ''}${ends}`
})
const previewed = computed(() => {
  const all = dates.value.map(timeLabel)
  const half = MAX_PREVIEWED / 2
  return all.length > MAX_PREVIEWED ? [...all.slice(0, half), '…', ...all.slice(-half)] : all
})

function set(next: Value): FieldProblem[] {
  return (
    props.apply?.(next) ?? book.replace(`Change ${props.label}`, withTerm(book.trade!, props.field, next))
  )
}

function setKind(next: TimesKind | 'absent' | 'continuous'): FieldProblem[] {
  if (next === 'absent' || next === 'continuous') return set(next === 'absent' ? undefined : next)
  const from = times.value ?? props.suggested?.() ?? 1
  const converted = attempt(() => asKind(from, next, props.maturity, book.desk.market))
  return converted instanceof InputError ? converted.problems : set(converted)
}
</script>

<template>
  <div class="fields" role="group" :aria-label="`${label} in detail`">
    <SelectField :label="label" :model-value="kind" :options="kinds" :apply="setKind" />
    <slot />
    <NumberField
      v-if="typeof times === 'number'"
      :label="`Number of ${noun}s`"
      :model-value="times"
      :hint="times > 1 ? 'From today to maturity' : 'At maturity'"
      integer
      :apply="set"
    />
    <ScheduleFields
      v-else-if="isSchedule(times)"
      :schedule="times"
      :maturity="maturity"
      :apply="set"
      :summary="summary"
    >
      <ul class="dates small figures" :aria-label="`Each ${noun}`">
        <li v-for="date in previewed" :key="date">{{ date }}</li>
      </ul>
    </ScheduleFields>
    <NotationField
      v-else-if="times"
      class="full"
      :label="`Dates of the ${noun}s`"
      :model-value="times"
      :notation="timeListNotation(book.datedFrom)"
      :rows="4"
      :hint="`${summary}. Type or paste them.`"
      :apply="set"
    />
    <p v-if="problem" class="full small problem" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.dates {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(76px, 1fr));
  padding: 0;
  list-style: none;
}
.problem {
  color: var(--danger);
  overflow-wrap: anywhere;
}
</style>
