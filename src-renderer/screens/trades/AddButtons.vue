<script setup lang="ts">
import { PRODUCTS } from '../../../src-engine/schema/products/registry'
import AppButton from '../../ui/AppButton.vue'
import { useTradesStore } from './store'

const book = useTradesStore()
</script>

<template>
  <div class="row products" role="group" aria-label="Add a trade">
    <span class="muted" aria-hidden="true">Add</span>
    <AppButton
      v-for="({ title }, type) in PRODUCTS"
      :key="type"
      :label="`Add ${title}`"
      @click="book.add(type)"
    >
      {{ title }}
    </AppButton>
  </div>
</template>

<style scoped>
.products {
  justify-content: center;
  gap: var(--space-1);
}
.products > span {
  margin-right: var(--space-1);
}
.products > button {
  padding-inline: var(--space-2);
}
</style>
