<script setup lang="ts">
/** The one asset of a trade. Without `options`, any asset or currency can be chosen. */
import type { Trade } from '../../../../src-engine/schema/products/registry'
import { factorNames } from '../../../../src-engine/schema/products/underlyings'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'

defineProps<{ trade: Extract<Trade, { asset: string }>; options?: string[] }>()
const book = useTradesStore()
</script>

<template>
  <SelectField
    label="Asset"
    :path="book.at('asset')"
    :options="options ?? factorNames(book.desk.market)"
    :apply="(asset) => book.amend('Change asset', { ...trade, asset })"
  />
</template>
