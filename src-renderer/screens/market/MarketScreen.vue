<script setup lang="ts">
import { ArrowRight, FileUp, Plus } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { formatNumber } from '../../../src-engine/base/format'
import { useAnalysisStore } from '../../stores/analysis'
import { startsWith } from '../../stores/immutable'
import { unusedName } from '../../stores/names'
import { onFilesSent, useNavigationStore } from '../../stores/navigation'
import { useNoticesStore } from '../../stores/notices'
import { useRequest } from '../../stores/use-request'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import DropZone from '../../ui/DropZone.vue'
import ItemList from '../../ui/ItemList.vue'
import ProblemList from '../../ui/ProblemList.vue'
import ProgressBar from '../../ui/ProgressBar.vue'
import ScreenPage from '../../ui/ScreenPage.vue'
import { useRollStore } from '../roll/store'
import FactorData from './FactorData.vue'
import FactorForm from './FactorForm.vue'
import {
  dependantsOf,
  entriesOf,
  exchangeRateText,
  removeFactor,
  type Entry,
  type FactorKind,
} from './factors'
import ImportDialog from './import/ImportDialog.vue'
import PasteButton from './import/PasteButton.vue'
import { useImportStore } from './import/store'
import YieldOffer from './import/YieldOffer.vue'
import RemoveDialog from './RemoveDialog.vue'
import { marketToReview } from './review-inputs'
import ValuationPanel from './ValuationPanel.vue'

const store = useAnalysisStore()
const navigation = useNavigationStore()
const notices = useNoticesStore()
const imports = useImportStore()
const roll = useRollStore()
const { answer: review, problems, send } = useRequest('reviewMarket')

const market = computed(() => store.analysis.market)
const entries = computed(() => entriesOf(market.value))
const statuses = computed(() => new Map(review.value?.factors.map((status) => [status.name, status])))
const index = ref(
  Math.max(
    0,
    entries.value.findIndex(({ path }) => startsWith(navigation.target, path)),
  ),
)
const chosen = computed((): Entry | undefined => entries.value[index.value])
const removing = ref<string>()

function show(name: string | undefined): void {
  const place = entries.value.findIndex((entry) => entry.name === name)
  if (place >= 0) index.value = place
}

onFilesSent('market', imports.receive)
watch(market, () => void send({ market: marketToReview(market.value) }), { immediate: true })
watch(entries, ({ length }) => (index.value = Math.max(0, Math.min(index.value, length - 1))))
watch(
  () => imports.arrival,
  (arrival) => show(arrival?.name),
)

async function chooseFiles(forFactor?: string): Promise<void> {
  const files = await window.quantoscope.chooseFiles('market')
  await (forFactor ? imports.receive(files, forFactor) : roll.receive(files))
}

function add(kind: FactorKind): void {
  const name = unusedName(kind === 'asset' ? 'Asset' : 'Currency', entries.value)
  const refused = store.edit(`Add ${kind}`, ({ market: draft }) => {
    if (kind === 'asset') draft.assets.push({ name })
    else draft.currencies.push({ name, rate: 0 })
  })
  if (refused.length > 0) notices.showFailure({ problems: refused })
  show(name)
}

function remove(name: string): void {
  let studies: string[] = []
  removing.value = undefined
  store.edit(`Remove ${name}`, (draft) => (studies = removeFactor(draft, name)))
  if (studies.length > 0)
    notices.show('warning', `These studies went with ${name}: ${studies.join(', ')}. Undo brings them back.`)
}

function askToRemove(name: string): void {
  const { trades, assets } = dependantsOf(store.analysis, name)
  if (trades.length + assets.length === 0) remove(name)
  else removing.value = name
}

function detailOf({ kind, name, factor }: Entry): string {
  const spot = factor.spot ?? statuses.value.get(name)?.spot.value
  if (kind === 'currency') return exchangeRateText(name, spot, market.value.currency)
  return spot === undefined
    ? 'Asset'
    : `${formatNumber(spot)} ${factor.currency ?? market.value.currency ?? ''}`
}

/** A factor's most urgent problem, as a short badge. */
function alertOf({ name }: Entry): string | undefined {
  const status = statuses.value.get(name)
  if (status?.spot.error) return 'No spot'
  if (status?.rate?.error) return 'No rate'
  if (status?.forward.error) return 'No forward'
  if (status?.spot.warnings.length) return 'Check spot'
  if (status?.rate?.warnings.length) return 'Check rate'
  if (status?.forward.warnings.length) return 'Check forward'
  return status?.flaggedCount ? `${status.flaggedCount} flagged` : undefined
}
</script>

<template>
  <ScreenPage title="Market" subtitle="The day, the rates, and the assets and currencies to price on.">
    <template #actions>
      <AppButton :icon="Plus" @click="add('asset')">Asset</AppButton>
      <AppButton :icon="Plus" @click="add('currency')">Currency</AppButton>
      <PasteButton />
      <template v-if="chosen">
        <AppButton :icon="FileUp" @click="chooseFiles()">Add files…</AppButton>
        <AppButton kind="primary" :icon="ArrowRight" @click="navigation.go('models')">Go to Models</AppButton>
      </template>
    </template>

    <ProgressBar
      v-if="imports.reading"
      :progress="imports.reading"
      label="Reading files"
      @cancel="imports.cancel"
    />
    <YieldOffer />
    <ProblemList :problems="[...problems, ...store.problemsAt(['market'])]" />
    <ValuationPanel :rate="review?.rate" />

    <div v-if="chosen" class="master-detail">
      <AppPanel class="list" title="Assets and currencies" flush>
        <ItemList
          v-model="index"
          class="entries"
          label="Assets and currencies"
          :items="entries"
          :detail="detailOf"
        >
          <template #aside="{ item }">
            <span v-if="alertOf(item)" class="badge warning">{{ alertOf(item) }}</span>
          </template>
        </ItemList>
      </AppPanel>
      <div class="stack">
        <FactorForm
          :key="index"
          :entry="chosen"
          :status="statuses.get(chosen.name)"
          @remove="askToRemove(chosen.name)"
          @moved="show"
        />
        <FactorData :entry="chosen" :status="statuses.get(chosen.name)" @choose="chooseFiles(chosen.name)" />
      </div>
    </div>
    <template v-else>
      <DropZone />
      <p class="muted alternative">No files? Add an asset or a currency above, and type its numbers.</p>
    </template>

    <ImportDialog v-if="imports.waiting[0]" v-bind="imports.waiting[0]" :key="imports.turn" />
    <RemoveDialog
      v-if="removing"
      :name="removing"
      @close="removing = undefined"
      @confirm="remove(removing)"
    />
  </ScreenPage>
</template>

<style scoped>
.list {
  position: sticky;
  top: 0;
}
.entries {
  max-height: calc(100vh - 240px);
}
.alternative {
  text-align: center;
}
</style>
