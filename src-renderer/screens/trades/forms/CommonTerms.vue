<script setup lang="ts">
/** The terms that every product has. The slot is for those that say what the trade is written on. */
import { computed } from 'vue'
import { formatNumber } from '../../../../src-engine/base/format'
import { percent } from '../../../../src-engine/base/wording'
import { RIGHT_LABELS } from '../../../../src-engine/schema/products/fields'
import { productOf, type Trade } from '../../../../src-engine/schema/products/registry'
import {
  atTheMoneyStrike,
  isOnPerformances,
  isStruckAtForward,
  optionTermsOf,
} from '../../../../src-engine/schema/products/terms'
import { useEntries } from '../../../composables/use-entries'
import NotationField from '../../../ui/NotationField.vue'
import { optionsOf } from '../../../ui/options'
import SelectField from '../../../ui/SelectField.vue'
import TextField from '../../../ui/TextField.vue'
import { AMOUNT } from '../../../ui/ticket-notations'
import { useTradesStore } from '../store'
import LevelField from './LevelField.vue'
import TimeField from './TimeField.vue'

/** `ownStrike` is for a form that shows the strike elsewhere. */
const props = defineProps<{ trade: Trade; ownStrike?: boolean }>()
const book = useTradesStore()
const entries = useEntries('trade')

const takes = computed(() => optionTermsOf(props.trade))
const isShare = computed(() => isOnPerformances(props.trade))
const atTheMoney = computed(() => atTheMoneyStrike(props.trade, book.desk))
const strikeHint = computed(() => {
  if (!Number.isFinite(atTheMoney.value)) return undefined
  const level = isShare.value ? percent(atTheMoney.value) : formatNumber(atTheMoney.value)
  return `${isStruckAtForward(props.trade) ? 'Forward price' : 'At the money'}: ${level}`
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
    <LevelField
      v-if="takes.strike && !ownStrike"
      label="Strike"
      :path="book.at('strike')"
      :is-share="isShare"
      :reference="atTheMoney"
      :unit="productOf(trade).strikeUnit(trade, book.desk.market)"
      :hint="strikeHint"
    />
    <TimeField
      v-if="trade.maturity !== undefined"
      label="Maturity"
      :path="book.at('maturity')"
      :apply="book.setMaturity"
    />
    <NotationField
      :label="isShare ? 'Notional' : 'Quantity'"
      :path="book.at('quantity')"
      :notation="AMOUNT"
      :unit="isShare ? book.desk.market.currency : 'units'"
      hint="Negative if sold"
      numeric
      live
    />
  </div>
</template>
