<script setup lang="ts">
import { computed } from 'vue'
import type { TypedFieldProps } from '../composables/use-typed-field'
import NotationField from './NotationField.vue'
import { numberNotation } from './notations'

const props = defineProps<
  TypedFieldProps<number> & {
    unit?: string
    /** The value is a decimal, and is typed in percent: 5 for 0.05. */
    percent?: boolean
    integer?: boolean
  }
>()
const emit = defineEmits<{ 'update:modelValue': [value: number] }>()

const passedOn = computed(() => {
  const { percent, integer, unit = percent ? '%' : undefined, ...rest } = props
  return { ...rest, unit, notation: numberNotation({ percent, integer }) }
})
</script>

<template>
  <NotationField v-bind="passedOn" numeric @update:model-value="emit('update:modelValue', $event)" />
</template>
