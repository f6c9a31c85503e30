<script setup lang="ts">
import { computed } from 'vue'
import type { StudyOf } from '../../../../src-engine/schema/studies/registry'
import { suggestedSweep, sweepChoices } from '../../../../src-engine/schema/studies/sweep-suggestions'
import { SWEPT_LABELS } from '../../../../src-engine/schema/swept-parameters'
import { useAnalysisStore } from '../../../stores/analysis'
import type { FieldProblem } from '../../../stores/problems'
import { useRunStore } from '../../../stores/run'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import ListField from '../ListField.vue'
import NamesField from '../NamesField.vue'
import { useStudyFields } from '../use-study-fields'
import ComparedMethodsField from './ComparedMethodsField.vue'

const props = defineProps<{ study: StudyOf<'sweep'>; index: number }>()
const store = useAnalysisStore()
const run = useRunStore()
const { at, namesOf, change } = useStudyFields(props)

const choices = computed(() => sweepChoices(store.analysis, props.study))
const parameters = computed(() =>
  choices.value.map(({ parameter }) => ({ value: parameter, label: SWEPT_LABELS[parameter].label })),
)
const factors = computed(
  () => choices.value.find(({ parameter }) => parameter === props.study.parameter)?.factors ?? [],
)
const percent = computed(() => SWEPT_LABELS[props.study.parameter].percent)

/** A change of trade, model or parameter also resets the values, which seldom carry over. */
function changeSubject(fields: Partial<StudyOf<'sweep'>>): FieldProblem[] {
  return change({ ...fields, ...suggestedSweep(store.analysis, run.result, { ...props.study, ...fields }) })
}
</script>

<template>
  <SelectField
    label="Trade"
    :path="at('trade')"
    :options="namesOf('trades')"
    :apply="(trade) => changeSubject({ trade })"
  />
  <SelectField
    label="Model"
    :path="at('model')"
    :options="namesOf('models')"
    :apply="(model) => changeSubject({ model })"
  />
  <SelectField
    label="Parameter"
    :path="at('parameter')"
    :options="parameters"
    :apply="(parameter) => changeSubject({ parameter })"
  />
  <ListField label="Values" :path="at('values')" :percent="percent" :unit="percent ? '%' : undefined" />
  <NumberField label="Size of each run" :path="at('paths')" unit="paths" integer />
  <NamesField
    v-if="factors.length > 1 || study.factors"
    label="Whose parameter moves"
    :path="at('factors')"
    :names="factors"
    :implied="factors"
  />
  <ComparedMethodsField :study="study" :index="index" />
</template>
