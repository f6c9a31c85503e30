<script setup lang="ts">
/** The one asset or currency of a trade. */
import type { Trade } from '../../../../src-engine/schema/products/registry'
import { factorNames } from '../../../../src-engine/schema/products/underlyings'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'

defineProps<{ trade: Extract<Trade, { asset: string }> }>()
const book = useTradesStore()
</script>

<template>
  <SelectField
    label="Asset"
    :path="book.at('asset')"
    :options="factorNames(book.desk.market)"
    :apply="(asset) => book.amend('Change asset', { ...trade, asset })"
  />
</template>
