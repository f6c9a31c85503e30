<script setup lang="ts">
/** The form of any study. The kinds whose fields depend on one another have components of their own. */
import { computed } from 'vue'
import { underlyingsOf } from '../../../src-engine/schema/products/registry'
import { FAN_FACTORS, type Study } from '../../../src-engine/schema/studies/registry'
import { useAnalysisStore } from '../../stores/analysis'
import NumberField from '../../ui/NumberField.vue'
import SelectField from '../../ui/SelectField.vue'
import GridFields from './GridFields.vue'
import NamesField from './NamesField.vue'
import RiskFields from './RiskFields.vue'
import { isRisk } from './study-kinds'
import SweepFields from './SweepFields.vue'
import { useStudyFields } from './use-study-fields'

const props = defineProps<{ study: Study; index: number }>()
const store = useAnalysisStore()
const { at, namesOf, factorsIn } = useStudyFields(props)

/** A currency has paths of its own only where the payoff converts at the rate of the day. */
const fanFactors = computed(() => {
  const { study } = props
  const trade = store.analysis.trades.find(({ name }) => study.type === 'path-fan' && name === study.trade)
  if (!trade) return []
  return trade.type === 'quanto' && trade.style !== 'fixed-rate' ? factorsIn([trade]) : underlyingsOf(trade)
})
</script>

<template>
  <RiskFields v-if="isRisk(study)" :study="study" :index="index" />
  <GridFields v-else-if="study.type === 'grid'" :study="study" :index="index" />
  <SweepFields v-else-if="study.type === 'sweep'" :study="study" :index="index" />
  <template v-else-if="study.type === 'sampler-points'">
    <SelectField label="Method" :path="at('method')" :options="namesOf('methods')" />
    <NumberField label="Points" :path="at('points')" integer />
    <NumberField label="Coordinate across" :path="at('coordinates', 0)" integer />
    <NumberField label="Coordinate up" :path="at('coordinates', 1)" integer />
  </template>
  <template v-else>
    <SelectField
      v-if="study.type !== 'rmse'"
      label="Trade"
      :path="at('trade')"
      :options="namesOf('trades')"
    />
    <SelectField label="Model" :path="at('model')" :options="namesOf('models')" />
    <template v-if="study.type === 'path-fan'">
      <NumberField label="Paths drawn" :path="at('paths')" integer />
      <NamesField
        v-if="fanFactors.length > 1 || study.factors"
        label="Factors"
        :path="at('factors')"
        :names="fanFactors"
        :implied="fanFactors.slice(0, FAN_FACTORS)"
      />
    </template>
    <template v-else-if="study.type === 'payoff-distribution'">
      <NumberField label="Paths" :path="at('paths')" integer />
      <NumberField label="Bins" :path="at('bins')" integer />
    </template>
    <template v-else>
      <NumberField label="Smallest run" :path="at('minPaths')" unit="paths" integer />
      <NumberField label="Largest run" :path="at('maxPaths')" unit="paths" integer />
    </template>
    <template v-if="study.type === 'rmse'">
      <NumberField label="Runs at each size" :path="at('repeats')" integer />
      <NamesField label="Trades to average over" :path="at('trades')" :names="namesOf('trades')" />
    </template>
  </template>
  <NamesField
    v-if="'minPaths' in study || study.type === 'sweep'"
    label="Methods, beside plain Monte Carlo"
    :path="at('methods')"
    :names="namesOf('methods')"
    :implied="namesOf('methods')"
  />
</template>
