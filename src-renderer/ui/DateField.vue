<script setup lang="ts">
import type { TypedFieldProps } from '../composables/use-typed-field'
import NotationField from './NotationField.vue'
import { DATE } from './notations'

const props = defineProps<TypedFieldProps<string>>()
const emit = defineEmits<{ 'update:modelValue': [value: string] }>()
</script>

<template>
  <NotationField
    v-bind="props"
    :notation="DATE"
    :placeholder="placeholder ?? 'YYYY-MM-DD'"
    @update:model-value="emit('update:modelValue', $event)"
  />
</template>
