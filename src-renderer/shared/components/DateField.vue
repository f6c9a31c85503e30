<script setup lang="ts">
/** Dates are typed year first, as everywhere else: a native date input would follow the machine's day order. */
import { isoDate } from '../../../src-engine/analysis/fields'
import { useTypedField, type TypedFieldProps } from '../use-typed-field'
import FieldFrame from './FieldFrame.vue'

const props = defineProps<TypedFieldProps<string>>()
const emit = defineEmits<{ 'update:modelValue': [value: string] }>()

const { frame, input } = useTypedField<string>(props, (value) => emit('update:modelValue', value), {
  write: (value) => value,
  read: (text) =>
    isoDate.safeParse(text.trim()).success
      ? { value: text.trim() }
      : { must: 'be a real date, as YYYY-MM-DD' },
})
</script>

<template>
  <FieldFrame v-bind="frame">
    <input v-bind="input" class="control figures" :placeholder="placeholder ?? 'YYYY-MM-DD'" />
  </FieldFrame>
</template>
