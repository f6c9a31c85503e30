<script setup lang="ts">
/** The Asian tail of an option on several assets. */
import type { Time } from '../../../../src-engine/dates/day-count'
import { averagingTail } from '../../../../src-engine/schema/products/times-kinds'
import { useTradesStore } from '../store'
import TimesField from './TimesField.vue'

defineProps<{ maturity: Time }>()
const book = useTradesStore()
</script>

<template>
  <TimesField
    label="Final prices averaged"
    noun="fixing"
    :field="['fixings']"
    :maturity="maturity"
    absent="No: at maturity"
    :suggested="() => averagingTail(maturity, book.desk.market)"
  />
</template>
