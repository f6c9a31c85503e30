<script setup lang="ts">
/** One time of the chosen trade. If the trade has dates, a tenor becomes one. */
import { computed } from 'vue'
import type { FieldPath } from '../../../../src-engine/base/errors'
import { formatNumber } from '../../../../src-engine/base/format'
import { yearsTo, type Time } from '../../../../src-engine/dates/day-count'
import { useAnalysisStore } from '../../../stores/analysis'
import { valueAt } from '../../../stores/immutable'
import NotationField from '../../../ui/NotationField.vue'
import { TIME } from '../../../ui/notations'
import { timeNotation } from '../../../ui/ticket-notations'
import { useTradesStore } from '../store'

const props = defineProps<{ label: string; path: FieldPath }>()
const store = useAnalysisStore()
const book = useTradesStore()

const time = computed(() => valueAt(store.analysis, props.path) as Time | undefined)
const isInYears = computed(() => time.value !== undefined && /^[\d.]+$/.test(TIME.write(time.value)))
const hint = computed(() => {
  const { date } = book.desk.market
  if (time.value === undefined) return undefined
  if (isInYears.value || (typeof time.value === 'string' && !date)) return 'Or a date, or 6m'
  const years = yearsTo(time.value, date)
  return years < 0 ? 'In the past' : `In years: ${formatNumber(years, 4)}`
})
</script>

<template>
  <NotationField
    :label="label"
    :path="path"
    :notation="timeNotation(book.datedFrom)"
    numeric
    :unit="isInYears ? 'years' : undefined"
    :hint="hint"
  />
</template>
