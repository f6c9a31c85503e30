<script setup lang="ts">
import type { TypedFieldProps } from '../composables/use-typed-field'
import NotationField from './NotationField.vue'
import { TEXT } from './notations'

const props = defineProps<TypedFieldProps<string> & { rows?: number }>()
const emit = defineEmits<{ 'update:modelValue': [value: string] }>()
</script>

<template>
  <NotationField v-bind="props" :notation="TEXT" @update:model-value="emit('update:modelValue', $event)" />
</template>
