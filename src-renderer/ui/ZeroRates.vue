<script setup lang="ts">
/** Warns of each interest rate that the book is priced on and that is still zero, with a link to its field. */
import { computed } from 'vue'
import { zeroRates, zeroRateWarning } from '../../src-engine/views/zero-rates'
import { useAnalysisStore } from '../stores/analysis'
import { useNavigationStore } from '../stores/navigation'
import AppButton from './AppButton.vue'
import AppNotice from './AppNotice.vue'

const store = useAnalysisStore()
const navigation = useNavigationStore()
const rates = computed(() => zeroRates(store.analysis.market, store.analysis.trades))
</script>

<template>
  <AppNotice v-for="rate in rates" :key="rate.name" tone="warning">
    {{ zeroRateWarning(rate) }}
    <template #actions>
      <AppButton small @click="navigation.go('market', rate.path)">Give the {{ rate.name }}</AppButton>
    </template>
  </AppNotice>
</template>
