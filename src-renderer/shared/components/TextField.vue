<script setup lang="ts">
import { TEXT } from '../notations'
import type { TypedFieldProps } from '../use-typed-field'
import NotationField from './NotationField.vue'

const props = defineProps<TypedFieldProps<string> & { rows?: number }>()
const emit = defineEmits<{ 'update:modelValue': [value: string] }>()
</script>

<template>
  <NotationField v-bind="props" :notation="TEXT" @update:model-value="emit('update:modelValue', $event)" />
</template>
