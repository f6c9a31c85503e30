<script setup lang="ts">
import type { ConvergenceStudy } from '../../../../src-engine/schema/studies/convergence'
import type { EfficiencyStudy } from '../../../../src-engine/schema/studies/efficiency'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import { useStudyFields } from '../use-study-fields'
import ComparedMethodsField from './ComparedMethodsField.vue'

const props = defineProps<{ study: ConvergenceStudy | EfficiencyStudy; index: number }>()
const { at, namesOf } = useStudyFields(props)
</script>

<template>
  <SelectField label="Trade" :path="at('trade')" :options="namesOf('trades')" />
  <SelectField label="Model" :path="at('model')" :options="namesOf('models')" />
  <NumberField label="Smallest run" :path="at('minPaths')" unit="paths" integer />
  <NumberField label="Largest run" :path="at('maxPaths')" unit="paths" integer />
  <ComparedMethodsField :study="study" :index="index" />
</template>
