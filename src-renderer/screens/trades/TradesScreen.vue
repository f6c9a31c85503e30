<script setup lang="ts">
import { ArrowRight, ChartCandlestick, FileUp, Layers } from '@lucide/vue'
import { computed, shallowRef, watch } from 'vue'
import type { ChosenFile } from '../../../src-engine/protocol/requests'
import { factorNames } from '../../../src-engine/schema/products/underlyings'
import { useAnalysisStore } from '../../stores/analysis'
import { onFilesSent, useNavigationStore } from '../../stores/navigation'
import { useRunStore } from '../../stores/run'
import AppButton from '../../ui/AppButton.vue'
import EmptyState from '../../ui/EmptyState.vue'
import ScreenPage from '../../ui/ScreenPage.vue'
import ZeroRates from '../../ui/ZeroRates.vue'
import AddButtons from './AddButtons.vue'
import ImportDialog from './ImportDialog.vue'
import { useTradesStore } from './store'
import TradeList from './TradeList.vue'
import TradeTicket from './TradeTicket.vue'

const store = useAnalysisStore()
const book = useTradesStore()
const navigation = useNavigationStore()
const run = useRunStore()
const trade = computed(() => book.trade)
const hasMarket = computed(() => factorNames(store.analysis.market).length > 0)
/** Defined while the import dialog is open. */
const importing = shallowRef<ChosenFile[]>()

const [list, index] = navigation.target
if (list === 'trades' && typeof index === 'number') book.chosen = index
watch(() => store.analysis.market, book.refreshSpots, { immediate: true })
onFilesSent('trades', (files) => (importing.value = files))

function priceBook(): void {
  navigation.go('results')
  if (!run.currentResult && !run.running) void run.start()
}
</script>

<template>
  <ScreenPage title="Trades">
    <template v-if="trade" #actions>
      <AddButtons />
      <span class="divider" />
      <AppButton :icon="FileUp" @click="importing = []">Import…</AppButton>
      <AppButton kind="primary" :icon="ArrowRight" @click="priceBook">Price the book</AppButton>
    </template>
    <ZeroRates v-if="trade" />
    <div v-if="trade" class="master-detail">
      <TradeList class="list" />
      <TradeTicket :key="book.chosen" :trade="trade" />
    </div>
    <EmptyState v-else-if="hasMarket" title="No trades yet" :icon="Layers">
      Add one, which starts as a one-year trade at the money, or import a list from a spreadsheet.
      <template #actions>
        <AddButtons />
        <AppButton :icon="FileUp" @click="importing = []">Import…</AppButton>
      </template>
    </EmptyState>
    <EmptyState v-else title="Nothing to trade yet" :icon="ChartCandlestick" next="market">
      A trade is written on the assets of the market. Import their histories, or type their spots.
    </EmptyState>
    <ImportDialog v-if="importing" v-model="importing" />
  </ScreenPage>
</template>

<style scoped>
.divider {
  height: 20px;
  margin-inline: var(--space-1);
  border-left: 1px solid var(--border-strong);
}
.list {
  position: sticky;
  top: 0;
  max-height: calc(100vh - 82px);
}
</style>
