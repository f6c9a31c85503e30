<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../../../src-engine/base/format'
import {
  NEW_KNOCK_IN,
  PERFORMANCE_LABELS,
  type Autocallable,
} from '../../../../src-engine/schema/products/autocallable'
import { dailyWatch } from '../../../../src-engine/schema/products/barrier'
import { initialFor } from '../../../../src-engine/schema/products/levels'
import {
  annualCoupon,
  observationTimes,
  paymentsAfter,
  settlementDays,
  withTermsByDate,
} from '../../../../src-engine/schema/products/note-terms'
import type { Times } from '../../../../src-engine/schema/products/times'
import type { FieldProblem } from '../../../stores/problems'
import CheckField from '../../../ui/CheckField.vue'
import NumberField from '../../../ui/NumberField.vue'
import { optionsOf } from '../../../ui/options'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'
import AssetTable from './AssetTable.vue'
import AutocallTerms from './AutocallTerms.vue'
import CommonTerms from './CommonTerms.vue'
import InitialTerms from './InitialTerms.vue'
import TimesField from './TimesField.vue'

const CAPITAL = [
  { value: true, label: 'At risk: knock-in' },
  { value: false, label: 'Protected' },
]
const MAX_SETTLEMENT_DAYS = 260

const props = defineProps<{ trade: Autocallable }>()
const book = useTradesStore()

const observed = computed(() => observationTimes(props.trade, book.desk.market))
const observedDates = computed(() => observed.value.filter((time) => typeof time === 'string'))
const couponHint = computed(() => {
  const annual = annualCoupon(props.trade, book.desk.market)
  return annual ? `A period, so ${formatNumber(100 * annual, 4)}% a year` : 'A period'
})

const change = (label: string, terms: Partial<Autocallable>): FieldProblem[] =>
  book.replace(`Change ${label}`, { ...props.trade, ...terms })

function setAssets(assets: string[]): void {
  change('assets', { assets, initial: initialFor(assets, props.trade.fx, props.trade, book.desk) })
}

function setObservations(observations: unknown): FieldProblem[] {
  const after = { ...props.trade, observations: observations as Times }
  return change('observations', withTermsByDate(props.trade, after, book.desk.market))
}

function setSettlement(days: number): FieldProblem[] {
  if (days < 0 || days > MAX_SETTLEMENT_DAYS)
    return [{ path: [], message: `The delay must be from 0 to ${MAX_SETTLEMENT_DAYS} trading days.` }]
  return change('payments', { payments: paymentsAfter(observedDates.value, days, book.desk.market) })
}
</script>

<template>
  <CommonTerms :trade="trade" own-strike />
  <InitialTerms class="part" :trade="trade" required>
    <SelectField
      v-if="trade.assets.length > 1"
      label="Performance"
      :path="book.at('performance')"
      :options="optionsOf(PERFORMANCE_LABELS)"
    />
  </InitialTerms>
  <AssetTable :trade="trade" :fewest="1" @change="setAssets" />
  <TimesField
    class="part"
    label="Observations"
    noun="observation"
    :field="['observations']"
    :maturity="trade.maturity"
    :apply="setObservations"
  />
  <div class="fields part">
    <NumberField label="Coupon" :path="book.at('coupon')" :hint="couponHint" percent live />
    <NumberField
      label="Coupon barrier"
      :path="book.at('couponBarrier')"
      hint="0 if it is always paid"
      percent
      live
    />
    <CheckField
      v-if="trade.couponBarrier > 0"
      class="full"
      label="Memory: missed coupons are paid later"
      :path="book.at('memory')"
    />
  </div>
  <AutocallTerms class="part" :trade="trade" :observed="observed" />
  <div class="fields part">
    <SelectField
      label="Capital"
      :model-value="trade.knockIn !== undefined"
      :options="CAPITAL"
      :apply="(atRisk) => change('capital', { knockIn: atRisk ? NEW_KNOCK_IN : undefined })"
    />
    <template v-if="trade.knockIn">
      <NumberField label="Knock-in level" :path="book.at('knockIn', 'level')" percent live />
      <TimesField
        class="full"
        label="Knock-in watched"
        noun="knock-in date"
        :field="['knockIn', 'observations']"
        :maturity="trade.maturity"
        absent="At maturity"
        :suggested="() => dailyWatch(trade.maturity, book.desk.market)"
      >
        <NumberField label="Strike" :path="book.at('strike')" hint="Losses count from here" percent live />
      </TimesField>
      <CheckField
        v-if="trade.knockIn.observations !== undefined || trade.knockIn.touched"
        class="full"
        label="Already knocked in"
        hint="For a hit that no history shows."
        :path="book.at('knockIn', 'touched')"
      />
    </template>
  </div>
  <TimesField
    class="part"
    label="Payments"
    noun="payment"
    :field="['payments']"
    :maturity="trade.maturity"
    absent="On each observation"
    no-count
    :suggested="() => trade.observations"
  >
    <NumberField
      v-if="observed.length > 0 && observedDates.length === observed.length"
      label="Payment delay"
      :model-value="settlementDays(trade, book.desk.market)"
      unit="trading days"
      placeholder="Varies"
      integer
      :apply="setSettlement"
    />
  </TimesField>
</template>
