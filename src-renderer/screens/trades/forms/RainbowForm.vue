<script setup lang="ts">
import { keysOf } from '../../../../src-engine/base/collections'
import { RAINBOW_TERMS, withRainbowTerms, type Rainbow } from '../../../../src-engine/schema/products/rainbow'
import { priceUnit } from '../../../../src-engine/schema/products/underlyings'
import NumberField from '../../../ui/NumberField.vue'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'
import AssetTable from './AssetTable.vue'
import CommonTerms from './CommonTerms.vue'

const props = defineProps<{ trade: Rainbow }>()
const book = useTradesStore()

function setAssets(assets: string[]): void {
  book.amend('Change assets', withRainbowTerms(props.trade, { assets }, book.desk.spot))
}

const PAYOFFS = keysOf(RAINBOW_TERMS).map((value) => ({ value, label: RAINBOW_TERMS[value].label }))
</script>

<template>
  <CommonTerms :trade="trade">
    <SelectField
      label="Payoff"
      :path="book.at('payoff')"
      :options="PAYOFFS"
      :apply="(payoff) => book.amend('Change payoff', withRainbowTerms(trade, { payoff }, book.desk.spot))"
    />
  </CommonTerms>
  <AssetTable
    v-slot="{ asset, index }"
    class="part"
    :assets="trade.assets"
    :fewest="2"
    :pair="RAINBOW_TERMS[trade.payoff].pair && trade.assets.length === 2"
    :term="trade.strikes && 'Own strike'"
    @change="setAssets"
  >
    <NumberField
      :label="`Strike of ${asset}`"
      hide-label
      :path="book.at('strikes', index)"
      :unit="priceUnit(asset, book.desk.market)"
      live
    />
  </AssetTable>
</template>
