<script setup lang="ts">
import type { FieldPath } from '../../../../src-engine/base/errors'
import type { BacktestStudy } from '../../../../src-engine/schema/studies/backtest'
import { DEFAULT_WINDOW } from '../../../../src-engine/schema/studies/market-moves'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import BookFields from './BookFields.vue'

const KINDS = [
  { value: 'historical', label: 'Historical' },
  { value: 'filtered', label: 'Filtered historical' },
]

const props = defineProps<{ study: BacktestStudy; index: number }>()
const at = (field: keyof BacktestStudy): FieldPath => ['studies', props.index, field]
</script>

<template>
  <SelectField label="Scenarios" :path="at('scenarios')" :options="KINDS" />
  <NumberField label="VaR confidence" :path="at('confidence')" percent />
  <NumberField label="Days tested" :path="at('days')" integer />
  <NumberField
    label="Window"
    :path="at('window')"
    unit="returns"
    integer
    optional
    :placeholder="String(DEFAULT_WINDOW)"
  />
  <NumberField v-if="study.scenarios === 'filtered'" label="EWMA decay" :path="at('lambda')" />
  <BookFields :study="study" :index="index" />
</template>
