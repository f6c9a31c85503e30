<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../../../src-engine/base/format'
import { QUANTO_STYLE_LABELS, type Quanto } from '../../../../src-engine/schema/products/quanto'
import {
  exchangeRateUnit,
  foreignAssets,
  foreignCurrencyOf,
} from '../../../../src-engine/schema/products/underlyings'
import NumberField from '../../../ui/NumberField.vue'
import { optionsOf } from '../../../ui/options'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'
import AssetField from './AssetField.vue'
import BarrierTerms from './BarrierTerms.vue'
import CommonTerms from './CommonTerms.vue'

const props = defineProps<{ trade: Quanto }>()
const book = useTradesStore()

const todaysRate = computed(() => {
  const rate = book.desk.spot(foreignCurrencyOf(props.trade.asset, book.desk.market))
  return Number.isFinite(rate) ? `Empty: today’s ${formatNumber(rate)}` : 'Empty: today’s rate'
})
</script>

<template>
  <CommonTerms :trade="trade">
    <AssetField :trade="trade" :options="foreignAssets(book.desk.market)" />
    <SelectField
      label="Style"
      :path="book.at('style')"
      :options="optionsOf(QUANTO_STYLE_LABELS)"
      :apply="(style) => book.amend('Change style', { ...trade, style, fixedRate: undefined })"
    />
    <NumberField
      v-if="trade.style === 'fixed-rate' || trade.fixedRate !== undefined"
      label="Fixed rate"
      :path="book.at('fixedRate')"
      :unit="exchangeRateUnit(trade.asset, book.desk.market)"
      :hint="todaysRate"
      optional
      live
    />
  </CommonTerms>
  <BarrierTerms class="part" :trade="trade" />
</template>
