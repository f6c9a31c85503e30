<script setup lang="ts">
import { Download } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { formatNumber } from '../../../src-engine/base/format'
import { counted } from '../../../src-engine/base/wording'
import { summariseTrade } from '../../../src-engine/schema/products/describe'
import type { Trade } from '../../../src-engine/schema/products/registry'
import { tableToCsv } from '../../../src-engine/views/table-text'
import { tradeList } from '../../../src-engine/views/trade-list'
import type { Status } from '../../../src-engine/schema/results/life-cycle'
import { STATUS_LABELS } from '../../../src-engine/views/timeline'
import { useDebouncedRequest } from '../../composables/use-debounced-request'
import { useAnalysisStore } from '../../stores/analysis'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import { saveExport } from '../../ui/exports'
import ItemList from '../../ui/ItemList.vue'
import StatusBadge from './StatusBadge.vue'
import { useTradesStore } from './store'

/** A book longer than this gets a search box. */
const SHORT_BOOK = 8
const store = useAnalysisStore()
const book = useTradesStore()
const query = ref('')
const trades = computed(() => store.analysis.trades)

const market = computed(() => store.analysis.market)
const review = useDebouncedRequest('reviewTrades', () => {
  const sound = trades.value.filter((_, index) => !book.troubled.has(index))
  return book.isMarketSound ? { market: market.value, trades: sound } : undefined
})
const lives = computed(() => new Map(review.answer.value?.map((life) => [life.trade, life])))
const statusOf = ({ name }: Trade): Status | undefined => lives.value.get(name)?.status

function matches(trade: Trade): boolean {
  const status = statusOf(trade)
  const labels = [trade.book, ...Object.values(trade.labels ?? {}), status && STATUS_LABELS[status]]
  const text = [trade.name, trade.type, summariseTrade(trade), ...labels].join(' ').toLowerCase()
  return query.value
    .toLowerCase()
    .split(' ')
    .every((word) => text.includes(word))
}

const shown = computed(() => {
  const all = trades.value.map((trade, index) => ({ name: trade.name, trade, index }))
  return query.value === '' ? all : all.filter(({ trade }) => matches(trade))
})
const place = computed({
  get: () => shown.value.findIndex(({ index }) => index === book.chosen),
  set: (next) => (book.chosen = shown.value[next].index),
})

watch(query, () => {
  if (place.value < 0 && shown.value.length > 0) place.value = 0
})
// A search must not hide a trade that was just added, nor outlast its box.
watch(
  () => trades.value.length,
  (count, before) => {
    if (count > before || count <= SHORT_BOOK) query.value = ''
  },
)

function save(): Promise<void> {
  return saveExport({ name: 'Trades', format: 'csv', content: tableToCsv(tradeList(trades.value)) })
}
</script>

<template>
  <AppPanel :title="`${query ? `${shown.length} of ` : ''}${counted(trades.length, 'trade')}`" flush>
    <template #actions>
      <AppButton kind="quiet" small :icon="Download" label="Save the trades as CSV" @click="save"
        >CSV</AppButton
      >
    </template>
    <div v-if="trades.length > SHORT_BOOK" class="search">
      <input
        v-model="query"
        class="control"
        type="search"
        aria-label="Find a trade"
        placeholder="Find a trade"
      />
    </div>
    <ItemList
      v-if="shown.length > 0"
      v-model="place"
      label="Trades"
      :items="shown"
      :detail="({ trade }) => summariseTrade(trade)"
    >
      <template #aside="{ item }">
        <div class="aside">
          <span v-if="book.troubled.has(item.index) || lives.get(item.name)?.problem" class="badge error"
            >Check</span
          >
          <StatusBadge v-else-if="statusOf(item.trade)" :status="statusOf(item.trade)!" />
          <span v-if="item.trade.quantity !== 1" class="small muted figures">
            {{ formatNumber(item.trade.quantity) }}
          </span>
        </div>
      </template>
    </ItemList>
    <p v-else class="muted search">No trade matches.</p>
  </AppPanel>
</template>

<style scoped>
.aside {
  display: flex;
  flex-direction: column;
  align-items: end;
  line-height: 1.35;
}
.search {
  padding: 1px var(--space-3) var(--space-2);
}
</style>
