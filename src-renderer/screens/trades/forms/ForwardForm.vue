<script setup lang="ts">
import { computed, watch } from 'vue'
import type { Forward } from '../../../../src-engine/schema/products/forward'
import { atTheMoneyStrike, struckAtTheMoney } from '../../../../src-engine/schema/products/terms'
import AppButton from '../../../ui/AppButton.vue'
import { useTradesStore } from '../store'
import AssetField from './AssetField.vue'
import CommonTerms from './CommonTerms.vue'

const props = defineProps<{ trade: Forward }>()
const book = useTradesStore()

watch([() => props.trade.maturity, () => book.desk.market], ([maturity]) => book.refreshForwards(maturity), {
  immediate: true,
})
const restruck = computed(() => {
  const trade = struckAtTheMoney(props.trade, book.desk)
  return Number.isFinite(atTheMoneyStrike(trade, book.desk)) && trade.strike !== props.trade.strike
    ? trade
    : undefined
})
</script>

<template>
  <CommonTerms :trade="trade"><AssetField :trade="trade" /></CommonTerms>
  <div v-if="restruck">
    <AppButton small @click="book.replace('Change strike', restruck)">Strike at the forward price</AppButton>
  </div>
</template>
