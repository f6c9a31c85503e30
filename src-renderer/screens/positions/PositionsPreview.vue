<script setup lang="ts">
/**
 * Reads a list of trades and shows how it differs from the book. It edits nothing: its model is the update, for
 * `applyUpdate`, and is undefined while the file is being read, is refused or has a question open.
 */
import { computed, ref, shallowRef, watch, watchEffect } from 'vue'
import { counted, listed } from '../../../src-engine/base/wording'
import type { ChosenFile } from '../../../src-engine/protocol/requests'
import type { ColumnChoice, DoubtfulColumn } from '../../../src-engine/protocol/trade-import'
import type { Market } from '../../../src-engine/schema/market'
import type { ReaderOptions } from '../../../src-engine/schema/market-data'
import type { Trade } from '../../../src-engine/schema/products/registry'
import { addedTable, changeTable, failureTable, heldTable } from '../../../src-engine/views/trade-import'
import { useDebouncedRequest } from '../../composables/use-debounced-request'
import { useAnalysisStore } from '../../stores/analysis'
import AppNotice from '../../ui/AppNotice.vue'
import AppTabs from '../../ui/AppTabs.vue'
import CheckField from '../../ui/CheckField.vue'
import { optionsOf } from '../../ui/options'
import ProblemList from '../../ui/ProblemList.vue'
import ProgressBar from '../../ui/ProgressBar.vue'
import SelectField from '../../ui/SelectField.vue'
import TableView from '../../ui/TableView.vue'
import type { BookUpdate } from './book-update'
import DoubtfulColumns from './DoubtfulColumns.vue'

const DETECT = { value: undefined, label: 'Detect' }
const DATE_ORDERS = [DETECT, ...optionsOf({ dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' })]
const DECIMALS = [DETECT, ...optionsOf({ point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' })]
const TABS = { changed: 'Changed', added: 'New', missing: 'Not in the file', unchanged: 'Unchanged' }
type Tab = keyof typeof TABS

/** `market` is the one that the trades will meet, and `trades` the book, if those are not the analysis's own. */
const props = defineProps<{ file: ChosenFile; market?: Market; trades?: Trade[] }>()
const emit = defineEmits<{ cancel: []; refused: [isRefused: boolean] }>()
const update = defineModel<BookUpdate | undefined>()
const store = useAnalysisStore()
const market = computed(() => props.market ?? store.analysis.market)
const trades = computed(() => props.trades ?? store.analysis.trades)
const options = ref<ReaderOptions>({})
const columns = shallowRef<ColumnChoice[]>([])
/** Kept while the file is read again, or is refused for a choice, so that the choice can be changed. */
const doubts = shallowRef<DoubtfulColumn[]>([])
const removing = ref(false)
const wantedTab = ref<Tab>()

watch(
  () => props.file.handle,
  () => {
    options.value = {}
    columns.value = doubts.value = []
    removing.value = false
    wantedTab.value = undefined
  },
)

const { answer, behind, problems } = useDebouncedRequest('importTrades', () => ({
  handle: props.file.handle,
  options: { ...options.value },
  columns: columns.value,
  market: market.value,
  trades: trades.value,
}))
watch(answer, (read) => (doubts.value = read?.doubts ?? doubts.value))
const found = computed(() =>
  behind.value || answer.value?.doubts.some(({ use }) => !use) ? undefined : answer.value,
)

watchEffect(() => emit('refused', !behind.value && problems.value.length > 0))
watch(
  [found, removing],
  ([read, remove]) => {
    update.value = read && {
      added: read.added,
      changed: read.changed.map(({ trade }) => trade),
      removed: remove && read.canRemoveMissing ? read.missing : [],
    }
  },
  { immediate: true },
)

const tabs = computed(() =>
  optionsOf(TABS)
    .map((tab) => ({ ...tab, badge: found.value?.[tab.value].length }))
    .filter(({ badge }) => badge),
)
const tab = computed({
  get: () => (tabs.value.find(({ value }) => value === wantedTab.value) ?? tabs.value[0]).value,
  set: (value) => (wantedTab.value = value),
})
const table = computed(() => {
  if (!found.value || tabs.value.length === 0) return undefined
  if (tab.value === 'changed') return changeTable(found.value)
  if (tab.value === 'added') return addedTable(found.value, market.value)
  return heldTable(TABS[tab.value], found.value[tab.value], trades.value)
})
</script>

<template>
  <div class="stack">
    <div class="fields">
      <SelectField v-model="options.dateOrder" label="Dates" :options="DATE_ORDERS" />
      <SelectField v-model="options.decimal" label="Decimal mark" :options="DECIMALS" />
    </div>
    <DoubtfulColumns v-if="doubts.length > 0" v-model="columns" :doubts="doubts" />
    <ProgressBar v-if="behind" label="Reading the file" @cancel="emit('cancel')" />
    <ProblemList v-else :problems="problems" />
    <template v-if="found">
      <AppNotice v-for="warning in found.warnings" :key="warning" tone="warning">{{ warning }}</AppNotice>
      <p v-if="found.labels.length > 0" class="muted">
        Kept as labels, on which no price depends: {{ listed(found.labels, Infinity) }}.
      </p>
      <TableView v-if="found.failures.length > 0" :table="failureTable(found)" :max-height="170" />
      <AppTabs v-if="table" v-model="tab" label="Differences from the book" :tabs="tabs">
        <TableView :key="tab" :table="table" :max-height="240" />
      </AppTabs>
      <CheckField
        v-if="found.missing.length > 0"
        :model-value="removing && found.canRemoveMissing"
        :label="`Remove the ${counted(found.missing.length, 'trade')} that the file does not name`"
        :disabled="!found.canRemoveMissing"
        :hint="
          found.canRemoveMissing
            ? undefined
            : 'A row that was left out may be meant for one of them, so they all stay.'
        "
        @update:model-value="removing = $event"
      />
    </template>
  </div>
</template>
