<script setup lang="ts">
/** The chosen trade: its terms, its price, and its payoff or its timeline. */
import { computed, provide } from 'vue'
import type { Trade } from '../../../src-engine/schema/products/registry'
import { useDebouncedRequest } from '../../composables/use-debounced-request'
import { ENGINE_PROBLEMS } from '../../composables/use-field'
import { useAnalysisStore } from '../../stores/analysis'
import AppTabs from '../../ui/AppTabs.vue'
import LivePrice from './LivePrice.vue'
import PayoffDiagram from './PayoffDiagram.vue'
import PayoffWords from './PayoffWords.vue'
import { useTradesStore } from './store'
import TradeForm from './TradeForm.vue'
import TradeTimeline from './TradeTimeline.vue'

const TABS = [
  { value: 'payoff', label: 'Payoff' },
  { value: 'timeline', label: 'Timeline' },
] as const

const props = defineProps<{ trade: Trade }>()
const store = useAnalysisStore()
const book = useTradesStore()

const isSound = computed(() => !book.troubled.has(book.chosen) && book.isMarketSound)
const market = computed(() => store.analysis.market)
const review = useDebouncedRequest('reviewTrades', () =>
  isSound.value ? { market: market.value, trades: [props.trade], withEvents: true } : undefined,
)
const life = computed(() => review.answer.value?.[0])

provide(
  ENGINE_PROBLEMS,
  computed(() => {
    const problem = life.value?.problem
    return problem ? [{ ...problem, path: book.at(...problem.path) }] : []
  }),
)
</script>

<template>
  <div class="ticket">
    <TradeForm :trade="trade" />
    <div class="stack preview">
      <LivePrice :trade="trade" :status="life?.status" />
      <AppTabs v-model="book.tab" class="tabs" label="Payoff or timeline" :tabs="TABS">
        <template v-if="book.tab === 'payoff'">
          <PayoffWords :trade="trade" />
          <PayoffDiagram v-if="!life?.problem" :trade="trade" />
        </template>
        <TradeTimeline
          v-else
          :trade="trade"
          :life="life"
          :problems="isSound ? review.problems.value : [book.at(), ['market']].flatMap(store.problemsAt)"
          :aria-busy="review.behind.value"
        />
      </AppTabs>
    </div>
  </div>
</template>

<style scoped>
.ticket {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 370px), 1fr));
  align-items: start;
  gap: var(--space-4);
}
.preview,
.tabs,
.tabs :deep([role='tabpanel']) {
  gap: var(--space-3);
}
@media (min-width: 1200px) and (min-height: 680px) {
  /* Stays beside a long form, and scrolls by itself if it is long too. */
  .preview {
    position: sticky;
    top: 0;
    max-height: calc(100vh - 82px);
    overflow: auto;
  }
  .preview > :deep(*) {
    flex-shrink: 0;
  }
}
</style>
