<script setup lang="ts">
/** Turns a contract's fixing dates into past fixings, read from the history, and dated future ones. */
import { computed, ref, useTemplateRef } from 'vue'
import type { Problem } from '../../../../src-engine/base/errors'
import { LIMITS } from '../../../../src-engine/base/limits'
import { counted } from '../../../../src-engine/base/wording'
import { addDays, addMonths } from '../../../../src-engine/dates/date'
import { scheduleDates } from '../../../../src-engine/dates/schedule'
import type { Asian } from '../../../../src-engine/schema/products/asian'
import type { Table } from '../../../../src-engine/schema/results/section'
import { useDebouncedRequest } from '../../../composables/use-debounced-request'
import { focusInvalidField } from '../../../composables/use-field'
import AppButton from '../../../ui/AppButton.vue'
import AppDialog from '../../../ui/AppDialog.vue'
import AppNotice from '../../../ui/AppNotice.vue'
import DateField from '../../../ui/DateField.vue'
import NotationField from '../../../ui/NotationField.vue'
import { DATE_LIST } from '../../../ui/notations'
import { optionsOf } from '../../../ui/options'
import ProblemList from '../../../ui/ProblemList.vue'
import SelectField from '../../../ui/SelectField.vue'
import TableView from '../../../ui/TableView.vue'
import { useTradesStore } from '../store'

const FREQUENCY_LABELS: Record<keyof typeof PERIODS, string> = {
  daily: 'Every weekday',
  weekly: 'Weekly',
  monthly: 'Monthly',
  quarterly: 'Quarterly',
}

const props = defineProps<{ trade: Asian }>()
const emit = defineEmits<{ close: [] }>()
const book = useTradesStore()
const form = useTemplateRef<HTMLElement>('form')

const { date: today, assets, currencies } = book.desk.market
const history = [...assets, ...currencies].find(({ name }) => name === props.trade.asset)?.history
const { maturity } = props.trade
const expiry =
  typeof maturity === 'string'
    ? maturity
    : today && addDays(today, Math.floor(Math.min(maturity, LIMITS.years) * 365))

const PERIODS = { daily: '1d', weekly: '1w', monthly: '1m', quarterly: '3m' }
const frequency = ref<keyof typeof PERIODS | 'listed'>('monthly')
const first = ref(today ? addMonths(today, -3) : '')
const last = ref(expiry ?? '')
const listed = ref<string[]>([])

const dates = computed(() => {
  if (!today) return []
  if (frequency.value === 'listed') return [...new Set(listed.value)].sort()
  return scheduleDates(
    { from: first.value, to: last.value, every: PERIODS[frequency.value], roll: 'preceding' },
    {},
  )
})
const pastDates = computed(() => dates.value.filter((date) => today && date < today))
const futureDates = computed(() => dates.value.slice(pastDates.value.length))

const obstacle = computed<Problem | undefined>(() => {
  if (!today) return { path: ['market', 'date'], message: 'A schedule of dates needs a valuation date.' }
  if (dates.value.length > LIMITS.observations) {
    return { path: [], message: `The limit is ${counted(LIMITS.observations, 'fixing')}.` }
  }
  const late = dates.value.find((date) => expiry && date > expiry)
  if (late) return { path: [], message: `The fixing on ${late} is after the maturity, ${expiry}.` }
  if (history || pastDates.value.length === 0) return undefined
  return { path: ['market'], message: `${props.trade.asset} has no history to read past fixings from.` }
})

const closes = useDebouncedRequest('pastFixings', () =>
  history && !obstacle.value && pastDates.value.length > 0 ? { history, dates: pastDates.value } : undefined,
)
const problems = computed(() => (obstacle.value ? [obstacle.value] : closes.problems.value))
const standIns = computed(
  () => closes.answer.value?.filter(({ date, closeDate }) => date !== closeDate) ?? [],
)
/** A daily contract does not fix on a holiday. Any other takes the close before it. */
const past = computed(() =>
  (closes.answer.value ?? []).filter(
    ({ date, closeDate }) => frequency.value !== 'daily' || date === closeDate,
  ),
)
const table = computed<Table>(() => ({
  title: 'Past fixings',
  columns: [
    { label: 'Fixing date', format: 'text' },
    { label: 'Close of', format: 'text' },
    { label: 'Unadjusted close', format: 'number' },
  ],
  rows: past.value.map(({ date, closeDate, value }) => [date, closeDate, value]),
}))
const isReady = computed(() => dates.value.length > 0 && problems.value.length === 0 && !closes.behind.value)

function keep(): void {
  if (focusInvalidField(form.value)) return
  const pastFixings = past.value.map(({ value }) => value)
  book.amend('Fill fixings', { ...props.trade, fixings: futureDates.value, pastFixings })
  emit('close')
}
</script>

<template>
  <AppDialog title="Fixing schedule" @close="emit('close')">
    <template v-if="today">
      <div ref="form" class="fields">
        <SelectField
          v-model="frequency"
          label="Frequency"
          :options="optionsOf({ ...FREQUENCY_LABELS, listed: 'Listed dates' })"
        />
        <NotationField
          v-if="frequency === 'listed'"
          v-model="listed"
          class="full"
          label="Fixing dates"
          :notation="DATE_LIST"
          :rows="3"
          live
        />
        <template v-else>
          <DateField v-model="first" label="First fixing" live />
          <DateField v-model="last" label="Last fixing" live />
        </template>
      </div>
      <p class="muted">
        {{ past.length }} past and {{ counted(futureDates.length, 'future fixing') }}, seen from {{ today }}.
        <template v-if="frequency !== 'listed' && frequency !== 'daily'"
          >A weekend date moves to the Friday before.</template
        >
        Future holidays are not known: take them out of the list afterwards.
      </p>
    </template>
    <ProblemList :problems="problems" />
    <AppNotice v-if="standIns.length > 0" tone="warning">
      The history has no close on {{ standIns.map(({ date }) => date).join(', ') }}.
      {{ frequency === 'daily' ? 'Such days are left out.' : 'The close before stands in.' }}
    </AppNotice>
    <TableView v-if="past.length > 0" :table="table" :max-height="200" />
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton kind="primary" :disabled="!isReady" @click="keep">Use these fixings</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.fields {
  grid-template-columns: repeat(3, 1fr);
}
</style>
