<script setup lang="ts">
import { keysOf } from '../../../../src-engine/base/collections'
import { observedSpot } from '../../../../src-engine/schema/products/levels'
import {
  RAINBOW_TERMS,
  takesBarrier,
  withRainbowTerms,
  type Rainbow,
} from '../../../../src-engine/schema/products/rainbow'
import { priceUnit } from '../../../../src-engine/schema/products/underlyings'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'
import AssetTable from './AssetTable.vue'
import AveragingTerms from './AveragingTerms.vue'
import BarrierTerms from './BarrierTerms.vue'
import CommonTerms from './CommonTerms.vue'
import InitialTerms from './InitialTerms.vue'
import LevelField from './LevelField.vue'

defineProps<{ trade: Rainbow }>()
const book = useTradesStore()

const PAYOFFS = keysOf(RAINBOW_TERMS).map((value) => ({ value, label: RAINBOW_TERMS[value].label }))
</script>

<template>
  <CommonTerms :trade="trade">
    <SelectField
      label="Payoff"
      :path="book.at('payoff')"
      :options="PAYOFFS"
      :apply="(payoff) => book.amend('Change payoff', withRainbowTerms(trade, { payoff }, book.desk))"
    />
  </CommonTerms>
  <InitialTerms class="part" :trade="trade" />
  <AssetTable
    v-slot="{ asset, index }"
    :trade="trade"
    :fewest="2"
    :pair="RAINBOW_TERMS[trade.payoff].pair && trade.assets.length === 2"
    :term="trade.strikes && 'Own strike'"
    @change="book.amend('Change assets', withRainbowTerms(trade, { assets: $event }, book.desk))"
  >
    <LevelField
      :label="`Strike of ${asset}`"
      hide-label
      :path="book.at('strikes', index)"
      :is-share="trade.initial !== undefined"
      :reference="observedSpot(asset, trade.fx, book.desk)"
      :unit="trade.fx === 'composite' ? book.desk.market.currency : priceUnit(asset, book.desk.market)"
    />
  </AssetTable>
  <AveragingTerms class="part" :maturity="trade.maturity" />
  <BarrierTerms
    v-if="takesBarrier(trade.payoff) || trade.barrier"
    class="part"
    :trade="trade"
    :unit="book.desk.market.currency"
  />
</template>
