<script setup lang="ts">
import { useTypedField, type TypedFieldProps } from '../use-typed-field'
import FieldFrame from './FieldFrame.vue'

const props = defineProps<TypedFieldProps<string> & { rows?: number }>()
const emit = defineEmits<{ 'update:modelValue': [value: string] }>()

const { frame, input } = useTypedField<string>(props, (value) => emit('update:modelValue', value), {
  write: (value) => value,
  read: (text) => ({ value: text.trim() }),
})
</script>

<template>
  <FieldFrame v-bind="frame">
    <textarea v-if="rows" v-bind="input" class="control" :rows="rows" />
    <input v-else v-bind="input" class="control" />
  </FieldFrame>
</template>
