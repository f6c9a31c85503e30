<script setup lang="ts">
import { CalendarDays } from '@lucide/vue'
import { ref } from 'vue'
import { counted } from '../../../../src-engine/base/wording'
import { withFixingsToggled, type Asian } from '../../../../src-engine/schema/products/asian'
import { AVERAGE_LABELS } from '../../../../src-engine/schema/products/fields'
import { priceUnit } from '../../../../src-engine/schema/products/underlyings'
import AppButton from '../../../ui/AppButton.vue'
import NotationField from '../../../ui/NotationField.vue'
import { PRICE_LIST, TIME_LIST } from '../../../ui/notations'
import NumberField from '../../../ui/NumberField.vue'
import { optionsOf } from '../../../ui/options'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'
import AssetField from './AssetField.vue'
import CommonTerms from './CommonTerms.vue'
import ScheduleDialog from './ScheduleDialog.vue'

const SPACING_LABELS = { equal: 'Equally spaced', listed: 'Listed one by one' }

const props = defineProps<{ trade: Asian }>()
const book = useTradesStore()
const scheduling = ref(false)

function pastHint(): string {
  const unit = priceUnit(props.trade.asset, book.desk.market)
  return `${counted(props.trade.pastFixings.length, 'price')}${unit ? ` in ${unit}` : ''}, typed or pasted.`
}
</script>

<template>
  <CommonTerms :trade="trade">
    <AssetField :trade="trade" />
    <SelectField
      label="Average"
      :path="book.at('average')"
      :options="optionsOf(AVERAGE_LABELS)"
      :apply="(average) => book.amend('Change average', { ...trade, average })"
    />
  </CommonTerms>
  <div class="fields part">
    <SelectField
      label="Future fixings"
      :model-value="typeof trade.fixings === 'number' ? 'equal' : 'listed'"
      :options="optionsOf(SPACING_LABELS)"
      :apply="() => book.amend('Change fixings', withFixingsToggled(trade, book.desk.market.date))"
    />
    <NumberField
      v-if="typeof trade.fixings === 'number'"
      label="Number of fixings"
      :path="book.at('fixings')"
      integer
      live
    />
    <NotationField
      v-else
      class="full"
      label="Fixing times"
      :path="book.at('fixings')"
      :notation="TIME_LIST"
      :rows="3"
      :hint="`${counted(Array.isArray(trade.fixings) ? trade.fixings.length : 0, 'fixing')}, each a date or years from today.`"
      live
    />
    <NotationField
      class="full"
      label="Past fixings"
      :path="book.at('pastFixings')"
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
