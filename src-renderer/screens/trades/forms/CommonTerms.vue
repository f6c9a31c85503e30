<script setup lang="ts">
/** The terms that every product has. The slot is for those that say what the trade is written on. */
import { computed } from 'vue'
import { formatNumber } from '../../../../src-engine/base/format'
import { yearsTo, type Time } from '../../../../src-engine/dates/day-count'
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
  // A forward is at the money at its forward price, which this is not.
  const name = productOf(props.trade).traits(props.trade).includes('linear') ? 'Spot' : 'At the money'
  return Number.isFinite(level) ? `${name}: ${formatNumber(level)}` : undefined
})

const isInYears = (time?: Time): boolean => time !== undefined && /^[\d.]+$/.test(TIME.write(time))

function timeHint(time?: Time): string | undefined {
  const { date } = book.desk.market
  if (time === undefined) return undefined
  if (isInYears(time) || (typeof time === 'string' && !date)) return 'Or a date, or 6m'
  return `In years: ${formatNumber(yearsTo(time, date), 4)}`
}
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
      :unit="isInYears(trade.maturity) ? 'years' : undefined"
      :hint="timeHint(trade.maturity)"
      live
    />
    <NotationField
      label="Payment"
      :path="book.at('payment')"
      :notation="TIME"
      numeric
      :unit="isInYears(trade.payment) ? 'years' : undefined"
      placeholder="At maturity"
      :hint="timeHint(trade.payment)"
      optional
    />
    <NumberField label="Quantity" :path="book.at('quantity')" unit="units" hint="Negative if sold" live />
  </div>
</template>
