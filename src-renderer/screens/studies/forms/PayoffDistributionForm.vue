<script setup lang="ts">
import type { PayoffDistributionStudy } from '../../../../src-engine/schema/studies/payoff-distribution'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import { useStudyFields } from '../use-study-fields'

const props = defineProps<{ study: PayoffDistributionStudy; index: number }>()
const { at, namesOf } = useStudyFields(props)
</script>

<template>
  <SelectField label="Trade" :path="at('trade')" :options="namesOf('trades')" />
  <SelectField label="Model" :path="at('model')" :options="namesOf('models')" />
  <NumberField label="Paths" :path="at('paths')" integer />
  <NumberField label="Bins" :path="at('bins')" integer />
</template>
