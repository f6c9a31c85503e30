<script setup lang="ts">
import { counted } from '../../../../src-engine/base/wording'
import { asian, type Asian } from '../../../../src-engine/schema/products/asian'
import { AVERAGE_LABELS } from '../../../../src-engine/schema/products/fields'
import { struckAtTheMoney } from '../../../../src-engine/schema/products/terms'
import type { FieldProblem } from '../../../stores/problems'
import NotationField from '../../../ui/NotationField.vue'
import { PRICE_LIST } from '../../../ui/notations'
import { optionsOf } from '../../../ui/options'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'
import AssetField from './AssetField.vue'
import CommonTerms from './CommonTerms.vue'
import FxField from './FxField.vue'
import TimesField from './TimesField.vue'

const STYLE_LABELS = { 'average-price': 'Average price', 'average-strike': 'Average strike' }

const props = defineProps<{ trade: Asian }>()
const book = useTradesStore()
const startsOpen = props.trade.pastFixings.length > 0

function setStyle(style: keyof typeof STYLE_LABELS): FieldProblem[] {
  const terms = style === 'average-strike' ? { style, strike: undefined } : { style: undefined, strike: 0 }
  return book.replace('Change style', struckAtTheMoney({ ...props.trade, ...terms }, book.desk))
}

function pastHint(): string {
  const unit = asian.strikeUnit(props.trade, book.desk.market)
  const count = counted(props.trade.pastFixings.length, 'price')
  return `${count}${unit ? ` in ${unit}` : ''}, averaged with those above. A fixing with a past date is read from the history, so do not repeat it here.`
}
</script>

<template>
  <CommonTerms :trade="trade">
    <AssetField :trade="trade" />
    <SelectField
      label="Style"
      :model-value="trade.style ?? 'average-price'"
      :options="optionsOf(STYLE_LABELS)"
      :apply="setStyle"
    />
    <FxField :trade="trade" />
  </CommonTerms>
  <TimesField class="part" label="Fixings" noun="fixing" :field="['fixings']" :maturity="trade.maturity">
    <SelectField label="Average" :path="book.at('average')" :options="optionsOf(AVERAGE_LABELS)" />
  </TimesField>
  <details :open="startsOpen">
    <summary class="small">Past fixings without dates</summary>
    <NotationField
      label="Past fixings"
      hide-label
      :path="book.at('pastFixings')"
      :notation="PRICE_LIST"
      :rows="2"
      :hint="pastHint()"
      live
    />
  </details>
</template>

<style scoped>
details[open] > summary {
  margin-bottom: var(--space-2);
}
</style>
