<script setup lang="ts">
import type { RmseStudy } from '../../../../src-engine/schema/studies/rmse'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import NamesField from '../NamesField.vue'
import { useStudyFields } from '../use-study-fields'
import ComparedMethodsField from './ComparedMethodsField.vue'

const props = defineProps<{ study: RmseStudy; index: number }>()
const { at, namesOf } = useStudyFields(props)
</script>

<template>
  <SelectField label="Model" :path="at('model')" :options="namesOf('models')" />
  <NumberField label="Smallest run" :path="at('minPaths')" unit="paths" integer />
  <NumberField label="Largest run" :path="at('maxPaths')" unit="paths" integer />
  <NumberField label="Runs at each size" :path="at('repeats')" integer />
  <NamesField label="Trades to average over" :path="at('trades')" :names="namesOf('trades')" />
  <ComparedMethodsField :study="study" :index="index" />
</template>
