<script setup lang="ts">
import { computed } from 'vue'
import { sum } from '../../../../src-engine/base/collections'
import { percent } from '../../../../src-engine/base/wording'
import {
  withBasketAssets,
  withBasketAverage,
  type Basket,
} from '../../../../src-engine/schema/products/basket'
import { AVERAGE_LABELS } from '../../../../src-engine/schema/products/fields'
import NumberField from '../../../ui/NumberField.vue'
import { optionsOf } from '../../../ui/options'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'
import AssetTable from './AssetTable.vue'
import AveragingTerms from './AveragingTerms.vue'
import BarrierTerms from './BarrierTerms.vue'
import CommonTerms from './CommonTerms.vue'
import InitialTerms from './InitialTerms.vue'

const props = defineProps<{ trade: Basket }>()
const book = useTradesStore()

const isShare = computed(() => props.trade.initial !== undefined)
const total = computed(() => sum(Object.values(props.trade.weights)))
const term = computed(() =>
  props.trade.average === 'geometric' ? 'Power' : isShare.value ? 'Weight' : 'Weight, in units',
)
</script>

<template>
  <CommonTerms :trade="trade">
    <SelectField
      label="Average"
      :path="book.at('average')"
      :options="optionsOf(AVERAGE_LABELS)"
      :apply="(average) => book.amend('Change average', withBasketAverage(trade, average))"
    />
  </CommonTerms>
  <InitialTerms class="part" :trade="trade" />
  <AssetTable
    v-slot="{ asset }"
    :trade="trade"
    :fewest="1"
    :term="term"
    @change="book.amend('Change assets', withBasketAssets(trade, $event, book.desk))"
  >
    <NumberField
      :label="`Weight of ${asset}`"
      hide-label
      :path="book.at('weights', asset)"
      :percent="isShare"
      live
    />
  </AssetTable>
  <p v-if="isShare && Math.abs(total - 1) > 1e-9" class="small muted">
    The weights add up to {{ percent(total) }}.
  </p>
  <AveragingTerms class="part" :maturity="trade.maturity" />
  <BarrierTerms class="part" :trade="trade" :unit="book.desk.market.currency" />
</template>
