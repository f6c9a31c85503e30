<script setup lang="ts">
/** The fields that say what a trade is written on, and so what its strike is set against. */
import { computed } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import { formatNumber } from '../../../src-engine/base/format'
import type { RainbowPayoff, Trade, TradeOf } from '../../../src-engine/schema/products/registry'
import type { FieldProblem } from '../../stores/problems'
import NumberField from '../../ui/NumberField.vue'
import SelectField from '../../ui/SelectField.vue'
import { AVERAGE_LABELS, optionsOf, PAYOFF_LABELS, STYLE_LABELS } from './labels'
import { useTradesStore } from './store'
import { factorNames, foreignAssets, foreignCurrencyOf, rateUnit, spotOf, withRainbowTerms } from './terms'

const props = defineProps<{ trade: Trade }>()
const book = useTradesStore()
const at = (field: string): FieldPath => ['trades', book.chosen, field]
const market = computed(() => book.desk.market)

function todaysRate(asset: string): string {
  const rate = spotOf(foreignCurrencyOf(asset, market.value), book.desk)
  return Number.isFinite(rate) ? `Empty: today’s ${formatNumber(rate)}` : 'Empty: today’s rate'
}

function setAsset(asset: string): FieldProblem[] {
  return book.amend('Change asset', { ...(props.trade as TradeOf<'vanilla' | 'quanto' | 'asian'>), asset })
}

function setStyle(style: TradeOf<'quanto'>['style']): FieldProblem[] {
  return book.amend('Change style', { ...(props.trade as TradeOf<'quanto'>), style, fixedRate: undefined })
}

function setPayoff(payoff: RainbowPayoff): FieldProblem[] {
  return book.amend(
    'Change payoff',
    withRainbowTerms(props.trade as TradeOf<'rainbow'>, { payoff }, book.desk),
  )
}

function setAverage(average: keyof typeof AVERAGE_LABELS): FieldProblem[] {
  const trade = { ...(props.trade as TradeOf<'basket' | 'asian'>), average }
  if (trade.type === 'basket' && average === 'geometric') {
    // One unit of each, as powers, would be the product of the prices. Their geometric mean is what is meant.
    const names = Object.keys(trade.weights)
    const equal = Object.fromEntries(names.map((name) => [name, 1 / names.length]))
    if (names.every((name) => trade.weights[name] === 1)) trade.weights = equal
  }
  return book.amend('Change average', trade)
}
</script>

<template>
  <SelectField
    v-if="'asset' in trade"
    label="Asset"
    :path="at('asset')"
    :options="trade.type === 'quanto' ? foreignAssets(market) : factorNames(market)"
    :apply="setAsset"
  />
  <SelectField
    v-if="'average' in trade"
    label="Average"
    :path="at('average')"
    :options="optionsOf(AVERAGE_LABELS)"
    :apply="setAverage"
  />
  <SelectField
    v-if="trade.type === 'rainbow'"
    label="Payoff"
    :path="at('payoff')"
    :options="optionsOf(PAYOFF_LABELS)"
    :apply="setPayoff"
  />
  <template v-if="trade.type === 'quanto'">
    <SelectField label="Style" :path="at('style')" :options="optionsOf(STYLE_LABELS)" :apply="setStyle" />
    <NumberField
      v-if="trade.style === 'fixed-rate' || trade.fixedRate !== undefined"
      label="Fixed rate"
      :path="at('fixedRate')"
      :unit="rateUnit(trade.asset, market)"
      :hint="todaysRate(trade.asset)"
      optional
      live
    />
  </template>
</template>
