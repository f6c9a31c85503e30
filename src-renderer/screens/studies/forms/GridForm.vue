<script setup lang="ts">
import { computed } from 'vue'
import { suggestedGrid } from '../../../../src-engine/schema/studies/grid'
import type { StudyOf } from '../../../../src-engine/schema/studies/registry'
import { useAnalysisStore } from '../../../stores/analysis'
import type { FieldProblem } from '../../../stores/problems'
import SelectField from '../../../ui/SelectField.vue'
import ListField from '../ListField.vue'
import { useStudyFields } from '../use-study-fields'

const props = defineProps<{ study: StudyOf<'grid'>; index: number }>()
const store = useAnalysisStore()
const { at, namesOf, methodsOrAuto, change } = useStudyFields(props)

const secondModels = computed(() => [
  { value: undefined, label: 'None' },
  ...namesOf('models').filter((name) => name !== props.study.models[0]),
])

function chooseTrade(name: string): FieldProblem[] {
  const trade = store.analysis.trades.find((entry) => entry.name === name)
  return change({ trade: name, ...(trade && suggestedGrid(trade, store.analysis.market.date)) })
}

/** Choosing the second model as the first swaps the two. */
function chooseModel(model: string): FieldProblem[] {
  const [first, ...rest] = props.study.models
  return change({ models: [model, ...rest.map((other) => (other === model ? first : other))] })
}

function chooseSecondModel(second: string | undefined): FieldProblem[] {
  return change({ models: [props.study.models[0], ...(second === undefined ? [] : [second])] })
}
</script>

<template>
  <SelectField label="Trade" :path="at('trade')" :options="namesOf('trades')" :apply="chooseTrade" />
  <SelectField label="Model" :path="at('models', 0)" :options="namesOf('models')" :apply="chooseModel" />
  <SelectField label="Against" :path="at('models', 1)" :options="secondModels" :apply="chooseSecondModel" />
  <SelectField label="Method" :path="at('method')" :options="methodsOrAuto()" />
  <ListField label="Strikes" :path="at('strikes')" optional placeholder="The trade's own" />
  <ListField
    label="Maturities"
    :path="at('maturities')"
    times
    optional
    placeholder="The trade's own"
    hint="Years, dates, 6m, or trading days: 20td."
  />
</template>
