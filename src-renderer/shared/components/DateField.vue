<script setup lang="ts">
import { DATE } from '../notations'
import type { TypedFieldProps } from '../use-typed-field'
import NotationField from './NotationField.vue'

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
