<script setup lang="ts">
/** One series, curve, chain or surface of a file: what it updates, with how much, and what looks wrong. */
import { computed, ref, useId } from 'vue'
import { formatNumber } from '../../../src-engine/base/format'
import { counted, percent } from '../../../src-engine/base/wording'
import type { Answer, Answers } from '../../../src-engine/schema/roll/update'
import { revisionTable } from '../../../src-engine/views/roll-tables'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import SelectField from '../../ui/SelectField.vue'
import TableView from '../../ui/TableView.vue'
import RemarkList from '../market/RemarkList.vue'
import type { Pairing } from './match'
import { lastDateOf, type Target } from './targets'
import type { Step } from './updates'

/** A few revised rows are listed at once. */
const MAX_REVISIONS_IN_WORDS = 3
const SKIP = 'skip'

const props = defineProps<{ pairing: Pairing; step?: Step; targets: Target[] }>()
defineEmits<{ assign: [target: string]; answer: [about: keyof Answers, answer: Answer] }>()
const id = useId()
const showsRevisions = ref(false)

const name = computed(() => {
  const { arrival } = props.pairing
  const file = arrival.read.file.name
  return arrival.kind === 'history' && !arrival.isAlone ? `${arrival.data.name} in ${file}` : file
})
const options = computed(() => [
  ...props.targets
    .filter(({ kind }) => kind === props.pairing.arrival.kind)
    .map(({ id: value, label }) => ({ value, label })),
  { value: SKIP, label: 'Nothing: skip it' },
])
const isOpen = computed(() => props.step?.questions.some(({ answer }) => !answer))

const news = computed(() => {
  const { step } = props
  if (!step || isOpen.value) return ''
  const { data } = props.pairing.arrival
  if ('quotes' in data) return counted(data.quotes.length, 'quote')
  if ('vols' in data) return counted(data.expiries.length, 'expiry', 'expiries')
  if (!data.dates) return 'A new curve'
  return step.added.length > 0 ? counted(step.added.length, 'row') : 'None'
})

/** The last close as the market will use it, and its move since the history's old end. */
const latest = computed(() => {
  const { step } = props
  if (!step || isOpen.value || step.target.kind !== 'history') return undefined
  const { use, seriesKind } = step.target
  const prices = (use.data.closes ?? use.data.values).map((price) =>
    use.invert && price ? 1 / price : price,
  )
  const [from, to] = [prices[use.data.dates.indexOf(lastDateOf(step.before.use) ?? '')], prices.at(-1)]
  const move = seriesKind !== 'rate' && from && to && step.added.length > 0 ? to / from - 1 : undefined
  return {
    close: typeof to === 'number' ? formatNumber(to) : '',
    move: move === undefined ? '' : `${move > 0 ? '+' : ''}${percent(move)}`,
  }
})

const revised = computed(() => props.step?.revised ?? [])
const revisionWords = computed(() => {
  if (revised.value.length > MAX_REVISIONS_IN_WORDS)
    return `${counted(revised.value.length, 'old value')} are revised, from ${revised.value[0].date} to ${revised.value.at(-1)?.date}.`
  const rows = revised.value.map(
    ({ date, label, held, newer }) =>
      `${date}${label ? `, ${label},` : ''} from ${formatNumber(held, 8)} to ${formatNumber(newer, 8)}`,
  )
  return `Revised: ${rows.join('; ')}.`
})
/** What the reader warns of is shown unless it did so for the earlier file too. */
const warnings = computed(() => {
  const { step, pairing } = props
  const read =
    pairing.arrival.data.warnings?.filter((text) => !step?.before.use.data.warnings?.includes(text)) ?? []
  return step ? [...read, ...step.warnings] : []
})
const hasDetails = computed(
  () =>
    warnings.value.length +
      revised.value.length +
      (props.step?.notes.length ?? 0) +
      (props.step?.questions.length ?? 0) >
    0,
)
</script>

<template>
  <tbody :aria-label="name" :class="{ detailed: hasDetails }">
    <tr>
      <th scope="row">
        <div class="truncate" :title="name">{{ name }}</div>
        <div class="small muted">{{ pairing.reason }}</div>
      </th>
      <td>
        <SelectField
          :label="`What ${name} updates`"
          hide-label
          :options="options"
          :model-value="pairing.target?.id ?? (pairing.isTied ? undefined : SKIP)"
          @update:model-value="$emit('assign', $event ?? SKIP)"
        />
      </td>
      <td class="number">{{ news }}</td>
      <td class="number">{{ lastDateOf(pairing.arrival) ?? 'Undated' }}</td>
      <td class="number">{{ latest?.close }}</td>
      <td class="number">{{ latest?.move }}</td>
    </tr>
    <tr v-if="step && hasDetails">
      <td colspan="6">
        <div class="stack tight details">
          <AppNotice
            v-for="{ about, text, choices, answer } in step.questions"
            :key="about"
            :tone="answer ? 'info' : 'warning'"
          >
            <fieldset class="stack tight">
              <legend>{{ text }}</legend>
              <label v-for="{ value, label } in choices" :key="value" class="row">
                <input
                  type="radio"
                  :name="id + about"
                  :checked="answer === value"
                  @change="$emit('answer', about, value)"
                />
                {{ label }}
              </label>
            </fieldset>
          </AppNotice>
          <AppNotice v-if="revised.length > 0" tone="warning">
            {{ revisionWords }}
            <template v-if="revised.length > MAX_REVISIONS_IN_WORDS" #actions>
              <AppButton small :aria-expanded="showsRevisions" @click="showsRevisions = !showsRevisions">
                {{ showsRevisions ? 'Hide them' : 'List them' }}
              </AppButton>
            </template>
          </AppNotice>
          <TableView
            v-if="showsRevisions && revised.length > MAX_REVISIONS_IN_WORDS"
            :table="revisionTable(step.target.label, revised)"
            :max-height="200"
          />
          <RemarkList :notes="step.notes" :warnings="warnings" />
        </div>
      </td>
    </tr>
  </tbody>
</template>

<style scoped>
tbody th[scope='row'] {
  padding-block: var(--space-1);
}
.detailed > tr:first-child > * {
  border-bottom: 0;
}
.details {
  padding-bottom: var(--space-2);
}
legend {
  color: inherit;
  font: inherit;
}
</style>
