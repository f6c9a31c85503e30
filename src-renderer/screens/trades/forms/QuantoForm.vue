<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../../../src-engine/base/format'
import { finite } from '../../../../src-engine/base/statistics'
import { QUANTO_STYLE_LABELS, type Quanto } from '../../../../src-engine/schema/products/quanto'
import {
  exchangeRateUnit,
  foreignAssets,
  foreignCurrencyOf,
  priceUnit,
} from '../../../../src-engine/schema/products/underlyings'
import type { FieldProblem } from '../../../stores/problems'
import NumberField from '../../../ui/NumberField.vue'
import { optionsOf } from '../../../ui/options'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'
import BarrierTerms from './BarrierTerms.vue'
import CommonTerms from './CommonTerms.vue'

const props = defineProps<{ trade: Quanto }>()
const book = useTradesStore()

const todaysRate = computed(() => {
  const rate = book.desk.spot(foreignCurrencyOf(props.trade.asset, book.desk.market))
  return Number.isFinite(rate) ? `Today: ${formatNumber(rate)}` : undefined
})

/** Another currency or style starts at today's rate. */
function change(label: string, terms: Partial<Quanto>): FieldProblem[] {
  const { market, spot } = book.desk
  const after = { ...props.trade, ...terms }
  const [was, is] = [props.trade, after].map(({ asset }) => foreignCurrencyOf(asset, market))
  const kept = was === is ? props.trade.fixedRate : undefined
  return book.amend(label, {
    ...after,
    fixedRate: after.style === 'fixed-rate' ? (kept ?? finite(spot(is)) ?? undefined) : undefined,
  })
}
</script>

<template>
  <CommonTerms :trade="trade">
    <SelectField
      label="Asset"
      :path="book.at('asset')"
      :options="foreignAssets(book.desk.market)"
      :apply="(asset) => change('Change asset', { asset })"
    />
    <SelectField
      label="Style"
      :path="book.at('style')"
      :options="optionsOf(QUANTO_STYLE_LABELS)"
      :apply="(style) => change('Change style', { style })"
    />
    <NumberField
      v-if="trade.style === 'fixed-rate' || trade.fixedRate !== undefined"
      label="Fixed rate"
      :path="book.at('fixedRate')"
      :unit="exchangeRateUnit(trade.asset, book.desk.market)"
      :hint="todaysRate"
      placeholder="Today’s"
      optional
      live
    />
  </CommonTerms>
  <BarrierTerms class="part" :trade="trade" :unit="priceUnit(trade.asset, book.desk.market)" />
</template>
