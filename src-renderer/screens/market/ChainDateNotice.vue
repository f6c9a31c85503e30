<script setup lang="ts">
/** Warns of quotes that are not of the valuation date. */
import { useAnalysisStore } from '../../stores/analysis'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import { useRollStore } from '../roll/store'

defineProps<{ date?: string }>()
const store = useAnalysisStore()
const roll = useRollStore()
</script>

<template>
  <AppNotice v-if="date && date !== store.analysis.market.date" tone="warning">
    These quotes are of {{ date }}, which is not the valuation date.
    <template #actions>
      <AppButton small @click="roll.moveDate(date)"> Value on {{ date }} </AppButton>
    </template>
  </AppNotice>
</template>
