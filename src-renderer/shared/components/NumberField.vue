<script setup lang="ts">
import { boundInPercent, parseTyped, typedText } from '../number-text'
import { useTypedField, type TypedFieldProps } from '../use-typed-field'
import FieldFrame from './FieldFrame.vue'

const props = defineProps<
  TypedFieldProps<number> & {
    unit?: string
    /** The value is a decimal, and is typed in percent: 5 for 0.05. */
    percent?: boolean
    integer?: boolean
  }
>()
const emit = defineEmits<{ 'update:modelValue': [value: number] }>()

const { frame, input } = useTypedField<number>(props, (value) => emit('update:modelValue', value), {
  write: (value) => typedText(value, props.percent),
  read(text) {
    const value = parseTyped(text, props.percent)
    if (value === undefined) return { must: 'be a number, such as 12.5' }
    return props.integer && !Number.isInteger(value) ? { must: 'be a whole number' } : { value }
  },
  restate: (predicate) => (props.percent ? boundInPercent(predicate) : predicate),
})
</script>

<template>
  <FieldFrame v-bind="frame">
    <div class="control">
      <input
        v-bind="input"
        class="figures"
        inputmode="decimal"
        :aria-description="unit ?? (percent ? 'percent' : undefined)"
      />
      <span v-if="unit || percent" class="unit small muted truncate">{{ unit ?? '%' }}</span>
    </div>
  </FieldFrame>
</template>

<style scoped>
input {
  text-align: right;
}
.unit {
  max-width: 55%;
  padding-left: 6px;
}
</style>
