<script setup lang="ts">
import type { HeatMapStudy } from '../../../../src-engine/schema/studies/heat-map'
import ListField from '../ListField.vue'
import { useStudyFields } from '../use-study-fields'
import BookFields from './BookFields.vue'
import ShiftedFactorsField from './ShiftedFactorsField.vue'

const props = defineProps<{ study: HeatMapStudy; index: number }>()
const { at } = useStudyFields(props)
</script>

<template>
  <BookFields :study="study" :index="index" />
  <ListField label="Spot shifts" :path="at('spotShifts')" percent unit="%" />
  <ListField label="Volatility shifts" :path="at('volShifts')" percent unit="points" />
  <ShiftedFactorsField :study="study" :index="index" />
</template>
