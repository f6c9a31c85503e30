<script setup lang="ts">
/** The fields of a schedule, for a grid of `fields`. Its conventions and the slot, for its dates, open under `summary`. */
import { CALENDARS, type RollConvention } from '../../../../src-engine/dates/calendar'
import type { Time } from '../../../../src-engine/dates/day-count'
import type { Schedule } from '../../../../src-engine/dates/schedule'
import { withFrequency } from '../../../../src-engine/schema/products/reschedule'
import type { FieldProblem } from '../../../stores/problems'
import DateField from '../../../ui/DateField.vue'
import NotationField from '../../../ui/NotationField.vue'
import { optionsOf } from '../../../ui/options'
import SelectField from '../../../ui/SelectField.vue'
import { PERIOD } from '../../../ui/ticket-notations'
import { useTradesStore } from '../store'

const ROLL_LABELS: Record<RollConvention, string> = {
  following: 'Following',
  'modified-following': 'Modified following',
  preceding: 'Preceding',
}

const props = defineProps<{
  schedule: Schedule
  maturity: Time
  summary: string
  apply: (schedule: Schedule) => FieldProblem[]
}>()
const book = useTradesStore()

const change = (terms: Partial<Schedule>): FieldProblem[] => props.apply({ ...props.schedule, ...terms })

function setEvery(every: string): FieldProblem[] {
  const { schedule, maturity } = props
  const today = book.datedFrom
  return change(
    today && typeof maturity === 'string' ? withFrequency(schedule, every, maturity, today) : { every },
  )
}
</script>

<template>
  <div class="full rule">
    <NotationField
      label="Every"
      :model-value="schedule.every"
      :notation="PERIOD"
      title="1d, 2w, 3m, 1y…"
      :apply="setEvery"
    />
    <DateField label="From" :model-value="schedule.from" :apply="(from) => change({ from })" />
    <DateField label="To" :model-value="schedule.to" :apply="(to) => change({ to })" />
  </div>
  <details class="full">
    <summary class="small">{{ summary }}</summary>
    <div class="fields">
      <SelectField
        label="Calendar"
        :model-value="schedule.calendar"
        :options="[
          { value: undefined, label: `Market’s (${book.desk.market.calendar ?? 'weekdays'})` },
          ...CALENDARS,
        ]"
        :apply="(calendar) => change({ calendar })"
      />
      <SelectField
        v-if="schedule.every !== '1d'"
        label="On a holiday"
        :model-value="schedule.roll ?? 'following'"
        :options="optionsOf(ROLL_LABELS)"
        :apply="(roll) => change({ roll })"
      />
      <div class="full"><slot /></div>
    </div>
  </details>
</template>

<style scoped>
.rule {
  display: grid;
  grid-template-columns: 1fr 2fr 2fr;
  align-items: start;
  gap: var(--space-3);
}
details > .fields {
  margin-top: var(--space-2);
}
</style>
