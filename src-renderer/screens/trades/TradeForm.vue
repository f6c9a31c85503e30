<script setup lang="ts">
import { CopyPlus, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import { formatNumber } from '../../../src-engine/base/format'
import { yearsTo } from '../../../src-engine/dates/day-count'
import { describeTrade } from '../../../src-engine/schema/products/describe'
import { RAINBOW_TERMS, type Trade } from '../../../src-engine/schema/products/registry'
import { useEntries } from '../../composables/use-entries'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import NotationField from '../../ui/NotationField.vue'
import { TIME } from '../../ui/notations'
import NumberField from '../../ui/NumberField.vue'
import SelectField from '../../ui/SelectField.vue'
import TextField from '../../ui/TextField.vue'
import AsianTerms from './AsianTerms.vue'
import BarrierTerms from './BarrierTerms.vue'
import BasketTerms from './BasketTerms.vue'
import { optionsOf, RIGHT_LABELS, TYPE_LABELS } from './labels'
import RainbowTerms from './RainbowTerms.vue'
import { useTradesStore } from './store'
import { levelToday, strikeUnit } from './terms'
import UnderlyingFields from './UnderlyingFields.vue'

const props = defineProps<{ trade: Trade }>()
const book = useTradesStore()
const entries = useEntries('trade')
const at = (field: string): FieldPath => ['trades', book.chosen, field]

const takes = computed(() =>
  props.trade.type === 'rainbow' ? RAINBOW_TERMS[props.trade.payoff] : { right: true, strike: true },
)
const words = computed(() => describeTrade(props.trade, book.desk.today ?? book.desk.market))

const strikeHint = computed(() => {
  const level = levelToday(props.trade, book.desk)
  return Number.isFinite(level) ? `At the money: ${formatNumber(level)}` : undefined
})

const isInYears = computed(() => /^[\d.]+$/.test(TIME.write(props.trade.maturity)))
const maturityHint = computed(() => {
  const { maturity } = props.trade
  const { date } = book.desk.market
  if (isInYears.value || (typeof maturity === 'string' && !date)) return 'Or a date, or 6m'
  return `In years: ${formatNumber(yearsTo(maturity, date), 4)}`
})
</script>

<template>
  <AppPanel :title="`${TYPE_LABELS[trade.type]} terms`">
    <template #actions>
      <AppButton kind="quiet" small :icon="CopyPlus" @click="book.duplicate()">Duplicate</AppButton>
      <AppButton kind="quiet" small :icon="Trash2" @click="entries.remove(book.chosen)">Delete</AppButton>
    </template>
    <p class="words" role="note" aria-label="Payoff in words">{{ words }}</p>
    <div class="fields">
      <TextField
        class="wide"
        label="Name"
        :path="at('name')"
        :apply="(name) => entries.rename(book.chosen, name)"
      />
      <UnderlyingFields :trade="trade" />
      <SelectField
        v-if="takes.right"
        label="Call or put"
        :path="at('right')"
        :options="optionsOf(RIGHT_LABELS)"
      />
      <NumberField
        v-if="takes.strike"
        label="Strike"
        :path="at('strike')"
        :unit="strikeUnit(trade, book.desk.market)"
        :hint="strikeHint"
        live
      />
      <NotationField
        label="Maturity"
        :path="at('maturity')"
        :notation="TIME"
        numeric
        :unit="isInYears ? 'years' : undefined"
        :hint="maturityHint"
        live
      />
      <NumberField label="Quantity" :path="at('quantity')" unit="units" hint="Negative if sold" live />
    </div>
    <BarrierTerms v-if="trade.type === 'quanto'" class="part" :trade="trade" />
    <BasketTerms v-else-if="trade.type === 'basket'" class="part" :trade="trade" />
    <AsianTerms v-else-if="trade.type === 'asian'" class="part" :trade="trade" />
    <RainbowTerms v-else-if="trade.type === 'rainbow'" class="part" :trade="trade" />
  </AppPanel>
</template>

<style scoped>
.words {
  /* Room for three lines, so that the fields below seldom move while they are typed in. */
  min-height: calc(3 * 1.45em + 2 * var(--space-2));
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius);
  background: var(--surface-sunken);
  overflow-wrap: anywhere;
}
.part {
  gap: var(--space-3);
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
