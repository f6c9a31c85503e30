<script setup lang="ts">
import type { TradeOf } from '../../../src-engine/schema/products/registry'
import NumberField from '../../ui/NumberField.vue'
import AssetTable from './AssetTable.vue'
import { useTradesStore } from './store'

const props = defineProps<{ trade: TradeOf<'basket'> }>()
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
  <AssetTable
    v-slot="{ asset }"
    :assets="Object.keys(trade.weights)"
    :fewest="1"
    :term="trade.average === 'geometric' ? 'Power' : 'Weight, in units'"
    @change="setAssets"
  >
    <NumberField
      :label="`Weight of ${asset}`"
      hide-label
      :path="['trades', book.chosen, 'weights', asset]"
      live
    />
  </AssetTable>
</template>
