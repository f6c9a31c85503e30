<script setup lang="ts">
/** Offers to roll a sample to the next day's files, until its valuation date has moved. */
import { CalendarArrowUp } from '@lucide/vue'
import { computed } from 'vue'
import { useAnalysisStore } from '../../stores/analysis'
import { useDocumentStore } from '../../stores/document'
import { useNavigationStore } from '../../stores/navigation'
import AppButton from '../../ui/AppButton.vue'

const store = useAnalysisStore()
const file = useDocumentStore()
const navigation = useNavigationStore()

const files = computed(() =>
  file.nextDay?.from === store.analysis.market.date ? file.nextDay?.files : undefined,
)
</script>

<template>
  <AppButton v-if="files" :icon="CalendarArrowUp" @click="navigation.offeredFiles = [...files]">
    Roll to the next day…
  </AppButton>
</template>
