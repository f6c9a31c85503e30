<script setup lang="ts">
/** Reads a list of trades and shows what it would add. Its model is the files in hand, and undefined closes it. */
import { Download, FileUp } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { keysOf } from '../../../src-engine/base/collections'
import { counted } from '../../../src-engine/base/wording'
import type { ChosenFile } from '../../../src-engine/protocol/requests'
import type { ReaderOptions } from '../../../src-engine/schema/market-data'
import { describeTrade } from '../../../src-engine/schema/products/describe'
import { PRODUCTS } from '../../../src-engine/schema/products/registry'
import { newTrade, unavailableReason } from '../../../src-engine/schema/products/terms'
import type { Table } from '../../../src-engine/schema/results/section'
import { tableToCsv } from '../../../src-engine/views/table-text'
import { tradeList } from '../../../src-engine/views/trade-list'
import { useDebouncedRequest } from '../../composables/use-debounced-request'
import { useAnalysisStore } from '../../stores/analysis'
import { useNavigationStore } from '../../stores/navigation'
import AppButton from '../../ui/AppButton.vue'
import AppDialog from '../../ui/AppDialog.vue'
import AppNotice from '../../ui/AppNotice.vue'
import { saveExport } from '../../ui/exports'
import { optionsOf } from '../../ui/options'
import ProblemList from '../../ui/ProblemList.vue'
import ProgressBar from '../../ui/ProgressBar.vue'
import SelectField from '../../ui/SelectField.vue'
import TableView from '../../ui/TableView.vue'
import { useTradesStore } from './store'

const DETECT = { value: undefined, label: 'Detect' }
const DATE_ORDERS = [DETECT, ...optionsOf({ dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' })]
const DECIMALS = [DETECT, ...optionsOf({ point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' })]

const files = defineModel<ChosenFile[] | undefined>({ required: true })
const store = useAnalysisStore()
const book = useTradesStore()
const navigation = useNavigationStore()
const file = computed(() => files.value?.[0])
const options = ref<ReaderOptions>({})
watch(file, () => (options.value = {}))

const { answer, behind, problems } = useDebouncedRequest('importTrades', () => {
  const { market, trades } = store.analysis
  const taken = trades.map(({ name }) => name)
  return file.value && { handle: file.value.handle, options: { ...options.value }, market, taken }
})
const found = computed(() => (behind.value ? undefined : answer.value))

const failureTable = computed<Table>(() => ({
  title: 'Rows left out',
  columns: [
    { label: 'Row', format: 'integer' },
    { label: 'Name', format: 'text' },
    { label: 'Reason', format: 'text' },
  ],
  rows: found.value?.failures.map(({ row, name, reason }) => [row, name, reason]) ?? [],
}))
const tradeTable = computed<Table>(() => ({
  title: 'Trades to add',
  columns: [
    { label: 'Name', format: 'text' },
    { label: 'Quantity', format: 'number' },
    { label: 'Payoff', format: 'text' },
  ],
  rows:
    found.value?.trades.map((trade) => [
      trade.name,
      trade.quantity,
      describeTrade(trade, store.analysis.market),
    ]) ?? [],
}))

/** Goes on to the next file, if several were given. */
function next(): void {
  files.value = files.value && files.value.length > 1 ? files.value.slice(1) : undefined
}

async function choose(): Promise<void> {
  const chosen = await window.quantoscope.chooseFiles('trades')
  if (chosen.length > 0) files.value = chosen
}

/** One example of each type that this market can carry. */
async function saveTemplate(): Promise<void> {
  await book.refreshSpots()
  const examples = keysOf(PRODUCTS)
    .filter((type) => !unavailableReason(type, book.desk.market))
    .map((type) => newTrade(type, `Example ${PRODUCTS[type].title}`, book.desk))
  await saveExport({ name: 'Trade template', format: 'csv', content: tableToCsv(tradeList(examples)) })
}

function add(): void {
  if (found.value && book.insert('Import trades', store.analysis.trades.length, found.value.trades)) next()
}
</script>

<template>
  <AppDialog
    :title="file ? `Import trades from ${file.name}` : 'Import trades'"
    :wide="!!file"
    @close="files = undefined"
  >
    <template v-if="!file">
      <p>
        A CSV file or a workbook, with a header row and one trade a row. The template has every column, and an
        example of each type on your own assets.
      </p>
      <p class="muted">
        Lists go in one cell with bars between the entries: weights as <code>AAPL=0.5 | MSFT=0.5</code>, and
        assets as <code>AAPL | MSFT</code>.
      </p>
    </template>
    <div v-else class="fields">
      <SelectField v-model="options.dateOrder" label="Dates" :options="DATE_ORDERS" />
      <SelectField v-model="options.decimal" label="Decimal mark" :options="DECIMALS" />
    </div>
    <ProgressBar v-if="behind" label="Reading the file" @cancel="files = undefined" />
    <ProblemList v-else :problems="problems" />
    <template v-if="found">
      <AppNotice v-for="warning in found.warnings" :key="warning" tone="warning">{{ warning }}</AppNotice>
      <TableView v-if="found.failures.length > 0" :table="failureTable" :max-height="170" />
      <TableView v-if="found.trades.length > 0" :table="tradeTable" :max-height="260" />
    </template>
    <template #actions>
      <AppButton :icon="Download" @click="saveTemplate">Save a template…</AppButton>
      <span class="spacer" />
      <AppButton v-if="files && problems.length > 0" @click="navigation.sendFiles('market', files)">
        Read as market data
      </AppButton>
      <AppButton :kind="file ? undefined : 'primary'" :icon="FileUp" @click="choose"
        >Choose a file…</AppButton
      >
      <AppButton v-if="found?.trades.length" kind="primary" @click="add">
        Add {{ counted(found.trades.length, 'trade') }}
      </AppButton>
    </template>
  </AppDialog>
</template>
