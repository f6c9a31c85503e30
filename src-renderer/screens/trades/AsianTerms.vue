<script setup lang="ts">
import { CalendarDays } from '@lucide/vue'
import { ref } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import { counted } from '../../../src-engine/base/wording'
import { yearsTo } from '../../../src-engine/dates/day-count'
import type { TradeOf } from '../../../src-engine/schema/products/registry'
import type { FieldProblem } from '../../stores/problems'
import AppButton from '../../ui/AppButton.vue'
import NotationField from '../../ui/NotationField.vue'
import { PRICE_LIST, TIME_LIST } from '../../ui/notations'
import NumberField from '../../ui/NumberField.vue'
import SelectField from '../../ui/SelectField.vue'
import { optionsOf } from './labels'
import ScheduleDialog from './ScheduleDialog.vue'
import { useTradesStore } from './store'
import { priceUnit } from './terms'

const SPACING_LABELS = { equal: 'Equally spaced', listed: 'Listed one by one' }

const props = defineProps<{ trade: TradeOf<'asian'> }>()
const book = useTradesStore()
const at = (field: string): FieldPath => ['trades', book.chosen, field]
const scheduling = ref(false)

function evenTimes(count: number): (string | number)[] {
  const { maturity } = props.trade
  const { date } = book.desk.market
  if (typeof maturity === 'string' && !date) return [maturity]
  const step = yearsTo(maturity, date) / count
  return [...Array.from({ length: count - 1 }, (_, i) => Number(((i + 1) * step).toPrecision(6))), maturity]
}

function switchSpacing(): FieldProblem[] {
  const { fixings } = props.trade
  const switched = typeof fixings === 'number' ? evenTimes(fixings) : Math.max(1, fixings.length)
  return book.amend('Change fixings', { ...props.trade, fixings: switched })
}

function pastHint(): string {
  const unit = priceUnit(props.trade.asset, book.desk.market)
  return `${counted(props.trade.pastFixings.length, 'price')}${unit ? ` in ${unit}` : ''}, typed or pasted.`
}
</script>

<template>
  <div class="fields">
    <SelectField
      label="Future fixings"
      :model-value="typeof trade.fixings === 'number' ? 'equal' : 'listed'"
      :options="optionsOf(SPACING_LABELS)"
      :apply="switchSpacing"
    />
    <NumberField
      v-if="typeof trade.fixings === 'number'"
      label="Number of fixings"
      :path="at('fixings')"
      integer
      live
    />
    <NotationField
      v-else
      class="full"
      label="Fixing times"
      :path="at('fixings')"
      :notation="TIME_LIST"
      :rows="3"
      :hint="`${counted(trade.fixings.length, 'fixing')}, each a date or years from today.`"
      live
    />
    <NotationField
      class="full"
      label="Past fixings"
      :path="at('pastFixings')"
      :notation="PRICE_LIST"
      :rows="2"
      :hint="pastHint()"
      live
    />
    <div class="full">
      <AppButton :icon="CalendarDays" @click="scheduling = true"
        >Fill from a schedule and the history…</AppButton
      >
    </div>
    <ScheduleDialog v-if="scheduling" :trade="trade" @close="scheduling = false" />
  </div>
</template>
