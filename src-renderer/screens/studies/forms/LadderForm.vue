<script setup lang="ts">
import type { LadderStudy } from '../../../../src-engine/schema/studies/ladder'
import ListField from '../ListField.vue'
import { useStudyFields } from '../use-study-fields'
import BookFields from './BookFields.vue'
import ShiftedFactorsField from './ShiftedFactorsField.vue'

const props = defineProps<{ study: LadderStudy; index: number }>()
const { at } = useStudyFields(props)

const SHIFT_FIELDS: Record<LadderStudy['type'], { label: string; percent?: boolean; unit?: string }> = {
  'spot-ladder': { label: 'Spot shifts', percent: true, unit: '%' },
  'vol-ladder': { label: 'Volatility shifts', percent: true, unit: 'points' },
  'correlation-ladder': { label: 'Added to every correlation' },
}
</script>

<template>
  <BookFields :study="study" :index="index" />
  <ListField v-bind="SHIFT_FIELDS[study.type]" :key="study.type" :path="at('shifts')" />
  <ShiftedFactorsField v-if="study.type !== 'correlation-ladder'" :study="study" :index="index" />
</template>
