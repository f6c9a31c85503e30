<script setup lang="ts" generic="T">
/** A field for a time or a list, read and written by a notation. `rows` makes it a text area. */
import FieldFrame from '../shared/components/FieldFrame.vue'
import { useTypedField, type Notation, type TypedFieldProps } from '../shared/use-typed-field'

const props = defineProps<TypedFieldProps<T> & { notation: Notation<T>; rows?: number }>()
const emit = defineEmits<{ 'update:modelValue': [value: T] }>()
const { frame, input } = useTypedField<T>(props, (value) => emit('update:modelValue', value), props.notation)
</script>

<template>
  <FieldFrame v-bind="frame">
    <textarea v-if="rows" v-bind="input" class="control" :rows="rows" />
    <input v-else v-bind="input" class="control figures" />
  </FieldFrame>
</template>

<style scoped>
input {
  text-align: right;
}
</style>
