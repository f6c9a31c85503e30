<script setup lang="ts">
/** A typed list of numbers, or of times. With `percent`, decimals are typed in percent. */
import { computed } from 'vue'
import type { Time } from '../../../src-engine/dates/day-count'
import type { TypedFieldProps } from '../../composables/use-typed-field'
import NotationField from '../../ui/NotationField.vue'
import { listNotation, numberEntries, TIME_ENTRIES } from '../../ui/notations'

const props = defineProps<TypedFieldProps<Time[]> & { unit?: string; percent?: boolean; times?: boolean }>()

const passedOn = computed(() => {
  const { percent, times, ...rest } = props
  return { ...rest, notation: listNotation<Time>(times ? TIME_ENTRIES : numberEntries(percent)) }
})
</script>

<template>
  <NotationField v-bind="passedOn" class="wide" />
</template>
