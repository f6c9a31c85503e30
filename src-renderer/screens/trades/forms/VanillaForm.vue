<script setup lang="ts">
import { priceUnit } from '../../../../src-engine/schema/products/underlyings'
import type { Vanilla } from '../../../../src-engine/schema/products/vanilla'
import { useTradesStore } from '../store'
import AssetField from './AssetField.vue'
import BarrierTerms from './BarrierTerms.vue'
import CommonTerms from './CommonTerms.vue'

defineProps<{ trade: Vanilla }>()
const book = useTradesStore()
</script>

<template>
  <CommonTerms :trade="trade"><AssetField :trade="trade" /></CommonTerms>
  <BarrierTerms class="part" :trade="trade" :unit="priceUnit(trade.asset, book.desk.market)" />
</template>
