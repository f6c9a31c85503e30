<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { PRODUCTS } from '../../../src-engine/schema/products/registry'
import AppButton from '../../ui/AppButton.vue'
import { useTradesStore } from './store'

const book = useTradesStore()
</script>

<template>
  <AppButton
    v-for="({ title }, type) in PRODUCTS"
    :key="type"
    :icon="Plus"
    :label="`Add ${title}`"
    @click="book.add(type)"
  >
    {{ title }}
  </AppButton>
</template>
