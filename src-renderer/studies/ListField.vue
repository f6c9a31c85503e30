<script setup lang="ts">
/** A typed list of numbers, or of times. With `percent`, decimals are typed in percent. */
import { computed } from 'vue'
import type { Time } from '../../src-engine/analysis/fields'
import NotationField from '../shared/components/NotationField.vue'
import { listNotation, numberEntries, TIME_ENTRIES } from '../shared/notations'
import type { TypedFieldProps } from '../shared/use-typed-field'

const props = defineProps<TypedFieldProps<Time[]> & { unit?: string; percent?: boolean; times?: boolean }>()

const passedOn = computed(() => {
  const { percent, times, ...rest } = props
  return { ...rest, notation: listNotation<Time>(times ? TIME_ENTRIES : numberEntries(percent)) }
})
</script>

<template>
  <NotationField v-bind="passedOn" class="wide" />
</template>
