<script setup lang="ts">
import { withBasketAverage, type Basket } from '../../../../src-engine/schema/products/basket'
import { AVERAGE_LABELS } from '../../../../src-engine/schema/products/fields'
import NumberField from '../../../ui/NumberField.vue'
import { optionsOf } from '../../../ui/options'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'
import AssetTable from './AssetTable.vue'
import CommonTerms from './CommonTerms.vue'

const props = defineProps<{ trade: Basket }>()
const book = useTradesStore()

/** An asset that takes another's place takes its weight, and one that is added takes the last weight. */
function setAssets(assets: string[]): void {
  const { weights } = props.trade
  const inOrder = Object.values(weights)
  const entries = assets.map((asset, i) => [asset, weights[asset] ?? inOrder[i] ?? inOrder.at(-1) ?? 1])
  book.amend('Change assets', { ...props.trade, weights: Object.fromEntries(entries) })
}
</script>

<template>
  <CommonTerms :trade="trade">
    <SelectField
      label="Average"
      :path="book.at('average')"
      :options="optionsOf(AVERAGE_LABELS)"
      :apply="(average) => book.amend('Change average', withBasketAverage(trade, average))"
    />
  </CommonTerms>
  <AssetTable
    v-slot="{ asset }"
    class="part"
    :assets="Object.keys(trade.weights)"
    :fewest="1"
    :term="trade.average === 'geometric' ? 'Power' : 'Weight, in units'"
    @change="setAssets"
  >
    <NumberField :label="`Weight of ${asset}`" hide-label :path="book.at('weights', asset)" live />
  </AssetTable>
</template>
