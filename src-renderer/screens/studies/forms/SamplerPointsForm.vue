<script setup lang="ts">
import type { SamplerPointsStudy } from '../../../../src-engine/schema/studies/sampler-points'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import { useStudyFields } from '../use-study-fields'

const props = defineProps<{ study: SamplerPointsStudy; index: number }>()
const { at, namesOf } = useStudyFields(props)
</script>

<template>
  <SelectField label="Method" :path="at('method')" :options="namesOf('methods')" />
  <NumberField label="Points" :path="at('points')" integer />
  <NumberField label="Coordinate across" :path="at('coordinates', 0)" integer />
  <NumberField label="Coordinate up" :path="at('coordinates', 1)" integer />
</template>
