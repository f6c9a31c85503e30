<script setup lang="ts">
import { CopyPlus, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { describeTrade } from '../../../src-engine/schema/products/describe'
import { PRODUCTS, type Trade } from '../../../src-engine/schema/products/registry'
import { useEntries } from '../../composables/use-entries'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import { PRODUCT_FORMS } from './forms/registry'
import { useTradesStore } from './store'

const props = defineProps<{ trade: Trade }>()
const book = useTradesStore()
const entries = useEntries('trade')
const words = computed(() => describeTrade(props.trade, book.desk.today ?? book.desk.market))
</script>

<template>
  <AppPanel :title="`${PRODUCTS[trade.type].title} terms`">
    <template #actions>
      <AppButton kind="quiet" small :icon="CopyPlus" @click="book.duplicate()">Duplicate</AppButton>
      <AppButton kind="quiet" small :icon="Trash2" @click="entries.remove(book.chosen)">Delete</AppButton>
    </template>
    <p class="words" role="note" aria-label="Payoff in words">{{ words }}</p>
    <component :is="PRODUCT_FORMS[trade.type]" :trade="trade" />
  </AppPanel>
</template>

<style scoped>
.words {
  /* Room for three lines, so that the fields below seldom move while they are typed in. */
  min-height: calc(3 * 1.45em + 2 * var(--space-2));
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius);
  background: var(--surface-sunken);
  overflow-wrap: anywhere;
}
:deep(.part) {
  gap: var(--space-3);
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
