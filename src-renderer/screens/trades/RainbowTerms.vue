<script setup lang="ts">
import { RAINBOW_TERMS, type TradeOf } from '../../../src-engine/schema/products/registry'
import NumberField from '../../ui/NumberField.vue'
import AssetTable from './AssetTable.vue'
import { useTradesStore } from './store'
import { priceUnit, withRainbowTerms } from './terms'

const props = defineProps<{ trade: TradeOf<'rainbow'> }>()
const book = useTradesStore()

function setAssets(assets: string[]): void {
  book.amend('Change assets', withRainbowTerms(props.trade, { assets }, book.desk))
}
</script>

<template>
  <AssetTable
    v-slot="{ asset, index }"
    :assets="trade.assets"
    :fewest="2"
    :pair="RAINBOW_TERMS[trade.payoff].pair && trade.assets.length === 2"
    :term="trade.strikes && 'Own strike'"
    @change="setAssets"
  >
    <NumberField
      :label="`Strike of ${asset}`"
      hide-label
      :path="['trades', book.chosen, 'strikes', index]"
      :unit="priceUnit(asset, book.desk.market)"
      live
    />
  </AssetTable>
</template>
