<script setup lang="ts">
import { computed } from 'vue'
import { productOf, underlyingsOf } from '../../../../src-engine/schema/products/registry'
import { FAN_FACTORS, type PathFanStudy } from '../../../../src-engine/schema/studies/path-fan'
import { useAnalysisStore } from '../../../stores/analysis'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import NamesField from '../NamesField.vue'
import { useStudyFields } from '../use-study-fields'

const props = defineProps<{ study: PathFanStudy; index: number }>()
const store = useAnalysisStore()
const { at, namesOf, factorsIn } = useStudyFields(props)

/** A currency is simulated only where the payoff converts at the spot exchange rate. */
const fanFactors = computed(() => {
  const trade = store.analysis.trades.find(({ name }) => name === props.study.trade)
  if (!trade) return []
  return productOf(trade).observesCurrency?.(trade) ? factorsIn([trade]) : underlyingsOf(trade)
})
const defaultFactors = computed(() => fanFactors.value.slice(0, FAN_FACTORS))
</script>

<template>
  <SelectField label="Trade" :path="at('trade')" :options="namesOf('trades')" />
  <SelectField label="Model" :path="at('model')" :options="namesOf('models')" />
  <NumberField label="Paths drawn" :path="at('paths')" integer />
  <NamesField
    v-if="fanFactors.length > 1 || study.factors"
    label="Factors"
    :path="at('factors')"
    :names="fanFactors"
    :implied="defaultFactors"
  />
</template>
