<script setup lang="ts">
import { computed } from 'vue'
import { counted } from '../../../src-engine/base/wording'
import { underlyingsOf } from '../../../src-engine/schema/products/registry'
import type { StudyOf } from '../../../src-engine/schema/studies/registry'
import { useAnalysisStore } from '../../stores/analysis'
import SelectField from '../../ui/SelectField.vue'
import ListField from './ListField.vue'
import NamesField from './NamesField.vue'
import type { RiskType } from './study-kinds'
import { useStudyFields } from './use-study-fields'

const props = defineProps<{ study: StudyOf<RiskType>; index: number }>()
const store = useAnalysisStore()
const { at, namesOf, methodsOrAuto, factorsIn, change } = useStudyFields(props)

const trades = computed(() =>
  store.analysis.trades.filter(({ name }) => props.study.trades?.includes(name) ?? true),
)
const factors = computed(() => factorsIn(trades.value))
const underlyings = computed(() => {
  const named = new Set(trades.value.flatMap(underlyingsOf))
  return factors.value.filter((name) => named.has(name))
})

/** A file may list several trades. That list shows as the choice in force until another is made. */
const scope = computed(() => {
  const { trades: names } = props.study
  return names && (names.length === 1 ? names[0] : counted(names.length, 'chosen trade'))
})
const scopes = computed(() => [{ value: undefined, label: 'Whole book' }, ...namesOf('trades')])
</script>

<template>
  <SelectField
    label="Trades"
    :model-value="scope"
    :options="scopes"
    :apply="(name) => change({ trades: name === undefined ? undefined : [name] })"
  />
  <SelectField label="Model" :path="at('model')" :options="namesOf('models')" />
  <SelectField label="Method" :path="at('method')" :options="methodsOrAuto()" />
  <ListField
    v-if="study.type === 'correlation-ladder'"
    label="Added to every correlation"
    :path="at('shifts')"
  />
  <ListField
    v-if="study.type === 'spot-ladder' || study.type === 'heat-map'"
    label="Spot shifts"
    :path="at(study.type === 'heat-map' ? 'spotShifts' : 'shifts')"
    percent
    unit="%"
  />
  <ListField
    v-if="study.type === 'vol-ladder' || study.type === 'heat-map'"
    label="Volatility shifts"
    :path="at(study.type === 'heat-map' ? 'volShifts' : 'shifts')"
    percent
    unit="points"
  />
  <NamesField
    v-if="
      study.type !== 'greeks' && study.type !== 'correlation-ladder' && (factors.length > 1 || study.factors)
    "
    label="Factors that move"
    :path="at('factors')"
    :names="factors"
    :implied="underlyings"
  />
</template>
