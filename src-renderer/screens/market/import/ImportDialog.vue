<script setup lang="ts">
/** The import preview of one file: how it was read, what it holds, and how that is to be used. */
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { FileContents } from '../../../../src-engine/protocol/market-review'
import { PASTED_TABLE, type ReaderOptions } from '../../../../src-engine/schema/market-data'
import { describeSkipped, KIND_NAMES, skippedTable } from '../../../../src-engine/views/reading'
import { useAnalysisStore } from '../../../stores/analysis'
import { useRequest } from '../../../stores/use-request'
import AppButton from '../../../ui/AppButton.vue'
import AppDialog from '../../../ui/AppDialog.vue'
import AppNotice from '../../../ui/AppNotice.vue'
import AppTabs from '../../../ui/AppTabs.vue'
import ProblemList from '../../../ui/ProblemList.vue'
import TableView from '../../../ui/TableView.vue'
import { entriesOf } from '../factors'
import RemarkList from '../RemarkList.vue'
import ChainOffer from './ChainOffer.vue'
import CorrelationOffer from './CorrelationOffer.vue'
import CurveOffer from './CurveOffer.vue'
import DividendOffer from './DividendOffer.vue'
import FileQuestion from './FileQuestion.vue'
import FirstRows from './FirstRows.vue'
import { volatilityIn } from './guess'
import type { Offer, OfferedFile } from './offer'
import { addSeries, assignedTo, choiceError, holdsHistoryFrom, proposeChoice, type Choice } from './plan'
import ReaderOptionsForm from './ReaderOptionsForm.vue'
import SeriesChoices from './SeriesChoices.vue'
import { useImportStore, type WaitingFile } from './store'
import SurfaceOffer from './SurfaceOffer.vue'

const props = defineProps<WaitingFile>()
const store = useAnalysisStore()
const imports = useImportStore()
const request = useRequest('inspectFile')
const { market } = store.analysis

const options = shallowRef<ReaderOptions>(props.file.options ?? {})
const current = shallowRef(props.inspection)
const contents = computed(() => (current.value.status === 'read' ? current.value.contents : undefined))
const tab = ref<'rows' | 'skipped'>('rows')
const choices = shallowRef<Choice[]>([])
const proposals = shallowRef<Choice['use'][]>([])
/** Whether the analyst takes single series from a table of another kind, such as one tenor of a curve. */
const asSeries = ref(props.file.options !== undefined && holdsHistoryFrom(market, props.file.name))
const kind = computed(() =>
  asSeries.value && contents.value?.series.length ? 'history' : contents.value?.kind,
)
const placement = useTemplateRef<{ offer: Offer }>('placement')
const offered = computed((): OfferedFile => {
  const { head, firstDataRow, sheet = '', underlying } = current.value.layout
  const words = [props.file.name, sheet, ...head.slice(0, firstDataRow).flat()].join(' ')
  return { name: props.file.name, words, options: options.value, underlying, forFactor: props.forFactor }
})

watch(options, async () => {
  current.value = (await request.send({ handle: props.file.handle, options: options.value })) ?? current.value
})

/** Reading the file another way keeps what was chosen for the series that are still in it. */
function propose(found: FileContents | undefined): void {
  if (!found) return
  const before = new Map(choices.value.map((choice) => [choice.series, choice]))
  const target = entriesOf(market).find(({ name }) => name === props.forFactor)
  const proposed = found.series.map((series): Choice => {
    const choice = proposeChoice(series, found, market)
    if (!target) return choice
    // A factor that is itself a volatility index takes that index as its price.
    const use = choice.use === 'volatility' && !volatilityIn(target.name) ? choice.use : target.kind
    return { ...assignedTo(choice, target.name), use, volOf: target.name }
  })
  const sameFile = entriesOf(market)
    .flatMap(({ factor }) => [factor.history, factor.volHistory].flatMap((use) => use?.data ?? []))
    .filter(({ source }) => source.name === props.file.name)
  const inUse = new Set(sameFile.map(({ name }) => name))
  proposals.value = proposed.map(({ use }) => use)
  choices.value = proposed.map((choice) => {
    const ticked = proposed.length === 1 || inUse.has(choice.series)
    return before.get(choice.series) ?? (ticked ? choice : { ...choice, use: 'skip' })
  })
}
watch(contents, propose, { immediate: true })

const used = computed(() => choices.value.filter(({ use }) => use !== 'skip'))
/** A series taken from a table of another kind has warnings that the table has not. */
const warnings = computed(() => {
  const chosen = contents.value?.data.filter(
    ({ name }) => asSeries.value && used.value.some(({ series }) => series === name),
  )
  return [...new Set([contents.value, ...(chosen ?? [])].flatMap((part) => part?.warnings ?? []))]
})
const objections = computed(() => choices.value.map((choice) => choiceError(choice, used.value, market)))
const objection = computed(() =>
  kind.value === 'history' ? objections.value.find(Boolean) : placement.value?.offer.objection,
)
const ready = computed(() => {
  const chosen = kind.value === 'history' ? used.value.length > 0 : kind.value !== undefined
  return chosen && !objection.value && !request.running.value && !request.failure.value
})

/** A large file's preview comes without its data, so the chosen series are fetched now. */
async function withData(found: FileContents): Promise<FileContents | undefined> {
  if (kind.value !== 'history' || found.data.length > 0) return found
  const take = used.value.map(({ series }) => series)
  const answer = await request.send({ handle: props.file.handle, options: options.value, take })
  if (answer?.status === 'read' && answer.contents.source.sha256 === found.source.sha256)
    return answer.contents
  // The file has changed since its preview, so the analyst sees it again.
  current.value = answer ?? current.value
  return undefined
}

function seriesOffer(found: FileContents): Offer {
  // A volatility goes in last, since its factor may come with it.
  const ordered = [...used.value].sort(
    (a, b) => Number(a.use === 'volatility') - Number(b.use === 'volatility'),
  )
  const [first] = ordered
  return {
    arrival: first.use === 'rate' ? first.rateOf : first.use === 'volatility' ? first.volOf : first.name,
    apply({ market: draft }) {
      for (const choice of ordered)
        addSeries(
          draft,
          choice,
          found.data.find(({ name }) => name === choice.series)!,
          options.value,
        )
    },
  }
}

async function add(): Promise<void> {
  const found = contents.value && (await withData(contents.value))
  const offer = found && (kind.value === 'history' ? seriesOffer(found) : placement.value?.offer)
  if (!found || !offer || !imports.commit([{ file: props.file, contents: found }], offer.apply)) return
  imports.arrival = { name: offer.arrival ?? '' }
  imports.next()
}
</script>

<template>
  <AppDialog
    :title="file.name === PASTED_TABLE ? 'Import the pasted table' : `Import ${file.name}`"
    wide
    @close="imports.next"
  >
    <ProblemList :problems="request.problems.value" />
    <FileQuestion
      v-if="current.status === 'ambiguous'"
      :question="current.question"
      @answer="options = { ...options, [current.question.option]: $event }"
    />
    <AppNotice
      v-else-if="current.status === 'refused'"
      tone="error"
      :title="`This ${file.name === PASTED_TABLE ? 'table' : 'file'} cannot be read`"
    >
      {{ current.message }}
    </AppNotice>
    <template v-if="contents">
      <SeriesChoices
        v-if="kind === 'history'"
        v-model="choices"
        :series="contents.series"
        :proposals="proposals"
        :objections="objections"
      />
      <ChainOffer v-else-if="contents.chain" ref="placement" :chain="contents.chain" :file="offered" />
      <CurveOffer v-else-if="contents.curve" ref="placement" :curve="contents.curve" :file="offered" />
      <SurfaceOffer
        v-else-if="contents.surface"
        ref="placement"
        :surface="contents.surface"
        :file="offered"
      />
      <DividendOffer
        v-else-if="contents.dividends"
        ref="placement"
        :dividends="contents.dividends"
        :file="offered"
      />
      <CorrelationOffer
        v-else-if="contents.correlation"
        ref="placement"
        :key="contents.correlation.names.join()"
        :correlation="contents.correlation"
      />
      <RemarkList :notes="contents.notes" :warnings="warnings" />
    </template>

    <AppTabs
      v-if="current.layout.encoding || current.layout.sheets || options.encoding"
      v-model="tab"
      label="The file"
      :tabs="[
        { value: 'rows', label: 'How it is read' },
        { value: 'skipped', label: 'Skipped rows', badge: contents?.skipped.count.toLocaleString('en-US') },
      ]"
    >
      <template v-if="tab === 'rows'">
        <ReaderOptionsForm v-model="options" :layout="current.layout" :kind="kind" />
        <FirstRows v-if="current.layout.head.length > 0" :layout="current.layout" />
      </template>
      <template v-else-if="contents">
        <p class="muted">{{ describeSkipped(contents.skipped) }}</p>
        <TableView
          v-if="contents.skipped.count > 0"
          :table="skippedTable(contents.skipped)"
          :max-height="220"
        />
      </template>
      <p v-else class="muted">The file has not been read yet.</p>
    </AppTabs>

    <template #actions>
      <AppButton
        v-if="contents && contents.kind !== 'history' && contents.series.length > 0"
        kind="quiet"
        @click="asSeries = !asSeries"
      >
        {{ asSeries ? `Use as ${KIND_NAMES[contents.kind]}` : 'Use as single series' }}
      </AppButton>
      <span class="small muted spacer" role="status">
        <template v-if="request.running.value">Reading…</template>
        <template v-else-if="objection">{{ objection }}</template>
        <template v-else-if="imports.waiting.length > 1"
          >{{ imports.waiting.length - 1 }} more to look at after this one</template
        >
      </span>
      <AppButton @click="imports.next">{{
        imports.waiting.length > 1 ? 'Skip this file' : 'Cancel'
      }}</AppButton>
      <AppButton kind="primary" :disabled="!ready" @click="add">{{
        kind === 'correlation' ? 'Add to the model' : 'Add to the market'
      }}</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
:deep(.fields.roomy) {
  grid-template-columns: repeat(auto-fill, minmax(270px, 1fr));
}
</style>
