<script setup lang="ts">
/** Reads a list of trades and updates the book from it. Its model is the files in hand, and undefined closes it. */
import { Download, FileUp } from '@lucide/vue'
import { computed, ref, shallowRef } from 'vue'
import { keysOf } from '../../../src-engine/base/collections'
import { capitalised } from '../../../src-engine/base/wording'
import type { ChosenFile } from '../../../src-engine/protocol/requests'
import { PRODUCTS } from '../../../src-engine/schema/products/registry'
import { newTrade, unavailableReason } from '../../../src-engine/schema/products/terms'
import { tableToCsv } from '../../../src-engine/views/table-text'
import { tradeList } from '../../../src-engine/views/trade-list'
import { useAnalysisStore } from '../../stores/analysis'
import { useNavigationStore } from '../../stores/navigation'
import AppButton from '../../ui/AppButton.vue'
import AppDialog from '../../ui/AppDialog.vue'
import { saveExport } from '../../ui/exports'
import { useNoticesStore } from '../../stores/notices'
import { applyUpdate, describeUpdate, type BookUpdate } from '../positions/book-update'
import PositionsPreview from '../positions/PositionsPreview.vue'
import { useTradesStore } from './store'

const files = defineModel<ChosenFile[] | undefined>({ required: true })
const store = useAnalysisStore()
const book = useTradesStore()
const navigation = useNavigationStore()
const file = computed(() => files.value?.[0])
const notices = useNoticesStore()
const update = shallowRef<BookUpdate>()
const isRefused = ref(false)
const action = computed(() => update.value && capitalised(describeUpdate(update.value)))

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
  // An example needs only a plausible strike, so the spot stands for the forward price.
  const today = { ...book.desk, forward: book.desk.spot }
  const examples = keysOf(PRODUCTS)
    .filter((type) => !unavailableReason(type, book.desk.market))
    .map((type) => newTrade(type, `Example ${PRODUCTS[type].title}`, today))
  await saveExport({ name: 'Trade template', format: 'csv', content: tableToCsv(tradeList(examples)) })
}

function apply(): void {
  const wanted = update.value
  if (!wanted) return
  let studies: string[] = []
  const [refusal] = store.edit('Import trades', (draft) => (studies = applyUpdate(draft, wanted)))
  if (refusal) return notices.show('error', refusal.message)
  if (wanted.added.length > 0) book.chosen = store.analysis.trades.length - wanted.added.length
  if (studies.length > 0)
    notices.show(
      'warning',
      `These studies went with their trades: ${studies.join(', ')}. Undo brings them back.`,
    )
  next()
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
      <p>
        A row with the name of a trade in the book updates that trade, so names and quantities are enough for
        a position file. You see the differences first. Columns of your own, such as a desk, are kept as
        labels.
      </p>
      <p class="muted">
        A list goes in one cell with bars between its entries, as in <code>AAPL=0.5 | MSFT=0.5</code>. A
        schedule is written <code>every 3m from 2026-01-15 to 2027-01-15</code>.
      </p>
    </template>
    <PositionsPreview
      v-else
      v-model="update"
      :file="file"
      @refused="isRefused = $event"
      @cancel="files = undefined"
    />
    <template #actions>
      <AppButton :icon="Download" @click="saveTemplate">Save a template…</AppButton>
      <span class="spacer" />
      <AppButton v-if="files && isRefused" @click="navigation.sendFiles('market', files)">
        Read as market data
      </AppButton>
      <AppButton :kind="file ? undefined : 'primary'" :icon="FileUp" @click="choose"
        >Choose a file…</AppButton
      >
      <AppButton v-if="action" kind="primary" @click="apply">{{ action }}</AppButton>
      <AppButton v-else-if="update" @click="next">Leave the book as it is</AppButton>
    </template>
  </AppDialog>
</template>
