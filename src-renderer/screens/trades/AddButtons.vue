<script setup lang="ts">
import { Plus } from '@lucide/vue'
import AppButton from '../../ui/AppButton.vue'
import { optionsOf, TYPE_LABELS } from './labels'
import { useTradesStore } from './store'

const book = useTradesStore()
</script>

<template>
  <AppButton
    v-for="{ value, label } in optionsOf(TYPE_LABELS)"
    :key="value"
    :icon="Plus"
    :label="`Add ${label}`"
    @click="book.add(value)"
  >
    {{ label }}
  </AppButton>
</template>
