<script setup lang="ts">
/** The terms that every product has. The slot is for those that say what the trade is written on. */
import { computed } from 'vue'
import { formatNumber } from '../../../../src-engine/base/format'
import { yearsTo } from '../../../../src-engine/dates/day-count'
import { RIGHT_LABELS } from '../../../../src-engine/schema/products/fields'
import { productOf, type Trade } from '../../../../src-engine/schema/products/registry'
import { atTheMoneyStrike, optionTermsOf } from '../../../../src-engine/schema/products/terms'
import { useEntries } from '../../../composables/use-entries'
import NotationField from '../../../ui/NotationField.vue'
import { TIME } from '../../../ui/notations'
import NumberField from '../../../ui/NumberField.vue'
import { optionsOf } from '../../../ui/options'
import SelectField from '../../../ui/SelectField.vue'
import TextField from '../../../ui/TextField.vue'
import { useTradesStore } from '../store'

const props = defineProps<{ trade: Trade }>()
const book = useTradesStore()
const entries = useEntries('trade')

const takes = computed(() => optionTermsOf(props.trade))
const strikeHint = computed(() => {
  const level = atTheMoneyStrike(props.trade, book.desk)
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
  <div class="fields">
    <TextField
      class="wide"
      label="Name"
      :path="book.at('name')"
      :apply="(name) => entries.rename(book.chosen, name)"
    />
    <slot />
    <SelectField
      v-if="takes.right"
      label="Call or put"
      :path="book.at('right')"
      :options="optionsOf(RIGHT_LABELS)"
    />
    <NumberField
      v-if="takes.strike"
      label="Strike"
      :path="book.at('strike')"
      :unit="productOf(trade).strikeUnit(trade, book.desk.market)"
      :hint="strikeHint"
      live
    />
    <NotationField
      label="Maturity"
      :path="book.at('maturity')"
      :notation="TIME"
      numeric
      :unit="isInYears ? 'years' : undefined"
      :hint="maturityHint"
      live
    />
    <NumberField label="Quantity" :path="book.at('quantity')" unit="units" hint="Negative if sold" live />
  </div>
</template>
