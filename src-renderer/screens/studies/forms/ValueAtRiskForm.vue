<script setup lang="ts">
import { computed } from 'vue'
import { SAMPLERS } from '../../../../src-engine/schema/methods'
import { DEFAULT_WINDOW } from '../../../../src-engine/schema/studies/market-moves'
import type { ValueAtRiskStudy } from '../../../../src-engine/schema/studies/value-at-risk'
import type { FieldProblem } from '../../../stores/problems'
import DateField from '../../../ui/DateField.vue'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import { SAMPLER_LABELS } from '../../methods/ready-made'
import { useStudyFields } from '../use-study-fields'
import BookFields from './BookFields.vue'
import CandidatesField from './CandidatesField.vue'

const KINDS = [
  { value: 'historical', label: 'Historical' },
  { value: 'filtered', label: 'Filtered historical' },
  { value: 'normal', label: 'Simulated, normal' },
  { value: 'student', label: 'Simulated, Student t' },
]
const SAMPLER_OPTIONS = SAMPLERS.map((value) => ({ value, label: SAMPLER_LABELS[value] }))

const props = defineProps<{ study: ValueAtRiskStudy; index: number }>()
const { at, change } = useStudyFields(props)

const isSimulated = computed(() => ['normal', 'student'].includes(props.study.scenarios))
const hasDates = computed(() => (props.study.from ?? props.study.to) !== undefined)

/** A window is a count or a pair of dates, so setting one clears the other. */
function setWindow(fields: Pick<ValueAtRiskStudy, 'window' | 'from' | 'to'>): FieldProblem[] {
  const cleared = 'window' in fields ? { from: undefined, to: undefined } : { window: undefined }
  return change({ ...cleared, ...fields })
}
</script>

<template>
  <SelectField label="Scenarios" :path="at('scenarios')" :options="KINDS" />
  <NumberField label="VaR confidence" :path="at('confidence')" percent />
  <NumberField label="Shortfall confidence" :path="at('shortfallConfidence')" percent />
  <NumberField label="Horizon" :path="at('horizon')" unit="days" integer />
  <NumberField
    label="Window"
    :path="at('window')"
    unit="returns"
    integer
    optional
    :placeholder="hasDates ? 'By dates' : String(DEFAULT_WINDOW)"
    :apply="(window) => setWindow({ window })"
  />
  <DateField label="Or from" :path="at('from')" optional :apply="(from) => setWindow({ from })" />
  <DateField label="To" :path="at('to')" optional :apply="(to) => setWindow({ to })" />
  <NumberField v-if="study.scenarios === 'filtered'" label="EWMA decay" :path="at('lambda')" />
  <template v-if="isSimulated">
    <NumberField label="Draws" :path="at('count')" integer />
    <SelectField label="Sampler" :path="at('sampler')" :options="SAMPLER_OPTIONS" />
  </template>
  <NumberField v-if="study.scenarios === 'student'" label="Degrees of freedom" :path="at('degrees')" />
  <BookFields :study="study" :index="index" />
  <CandidatesField :candidates="study.candidates ?? []" :path="at('candidates')" />
</template>
