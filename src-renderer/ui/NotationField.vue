<script setup lang="ts" generic="T">
/** A typed field, read and written by a notation. `rows` makes it a text area, and `numeric` aligns it right. */
import { useTypedField, type Notation, type TypedFieldProps } from '../composables/use-typed-field'
import FieldFrame from './FieldFrame.vue'

const props = defineProps<
  TypedFieldProps<T> & { notation: Notation<T>; unit?: string; rows?: number; numeric?: boolean }
>()
const emit = defineEmits<{ 'update:modelValue': [value: T] }>()
const { frame, input } = useTypedField<T>(props, (value) => emit('update:modelValue', value))
</script>

<template>
  <FieldFrame v-bind="frame">
    <textarea v-if="rows" v-bind="input" class="control" :rows="rows" />
    <div v-else class="control">
      <input v-bind="input" :class="{ numeric }" :aria-description="unit" />
      <span v-if="unit" class="unit small muted truncate">{{ unit }}</span>
    </div>
  </FieldFrame>
</template>

<style scoped>
.numeric {
  font-variant-numeric: tabular-nums;
  text-align: right;
}
.unit {
  max-width: 55%;
  padding-left: 6px;
}
</style>
