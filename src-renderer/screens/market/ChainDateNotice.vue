<script setup lang="ts">
/** Warns of quotes that are not of the valuation date. */
import { useAnalysisStore } from '../../stores/analysis'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'

defineProps<{ date?: string }>()
const store = useAnalysisStore()
</script>

<template>
  <AppNotice v-if="date && date !== store.analysis.market.date" tone="warning">
    These quotes are of {{ date }}, which is not the valuation date.
    <template #actions>
      <AppButton small @click="store.set(['market', 'date'], date, 'Change valuation date')">
        Value on {{ date }}
      </AppButton>
    </template>
  </AppNotice>
</template>
