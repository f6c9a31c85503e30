<script setup lang="ts">
import { CopyPlus, Trash2 } from '@lucide/vue'
import { PRODUCTS, type Trade } from '../../../src-engine/schema/products/registry'
import { useEntries } from '../../composables/use-entries'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import DatingNotice from './DatingNotice.vue'
import BookingTerms from './forms/BookingTerms.vue'
import { PRODUCT_FORMS } from './forms/registry'
import { useTradesStore } from './store'

defineProps<{ trade: Trade }>()
const book = useTradesStore()
const entries = useEntries('trade')
</script>

<template>
  <AppPanel :title="`${PRODUCTS[trade.type].title} terms`">
    <template #actions>
      <AppButton kind="quiet" small :icon="CopyPlus" @click="book.duplicate()">Duplicate</AppButton>
      <AppButton kind="quiet" small :icon="Trash2" @click="entries.remove(book.chosen)">Delete</AppButton>
    </template>
    <DatingNotice :trade="trade" />
    <component :is="PRODUCT_FORMS[trade.type]" :trade="trade" />
    <BookingTerms class="part" :trade="trade" />
  </AppPanel>
</template>

<style scoped>
:deep(.part) {
  gap: var(--space-3);
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
