<script setup lang="ts">
/** How foreign prices count. It shows only where the trade has one. */
import { computed } from 'vue'
import { initialFor } from '../../../../src-engine/schema/products/levels'
import type { FxTreatment, Initial } from '../../../../src-engine/schema/products/performance'
import { underlyingsOf, type Trade } from '../../../../src-engine/schema/products/registry'
import { foreignCurrencyOf } from '../../../../src-engine/schema/products/underlyings'
import type { FieldProblem } from '../../../stores/problems'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'

const OPTIONS = [
  { value: undefined, label: 'Quanto: one for one' },
  { value: 'composite', label: 'Composite: converted' },
] as const

const props = defineProps<{ trade: Trade & { fx?: FxTreatment; initial?: Initial } }>()
const book = useTradesStore()
const assets = computed(() => underlyingsOf(props.trade))

function set(fx: FxTreatment): FieldProblem[] {
  const initial = initialFor(assets.value, fx, props.trade, book.desk)
  return book.amend('Change foreign prices', { ...props.trade, fx, initial } as Trade)
}
</script>

<template>
  <SelectField
    v-if="trade.fx === 'composite' || assets.some((asset) => foreignCurrencyOf(asset, book.desk.market))"
    label="Foreign prices"
    :model-value="trade.fx === 'composite' ? trade.fx : undefined"
    :options="OPTIONS"
    :apply="set"
  />
</template>
