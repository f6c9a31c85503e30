<script setup lang="ts">
/** What lies behind a factor: its history and flags, its forward curve, its smile, its chain, and their files. */
import { FileUp } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { counted } from '../../../src-engine/base/wording'
import type { FactorStatus } from '../../../src-engine/protocol/market-review'
import { useAnalysisStore } from '../../stores/analysis'
import { valueAt } from '../../stores/immutable'
import { useRequest } from '../../stores/use-request'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import AppTabs from '../../ui/AppTabs.vue'
import EmptyState from '../../ui/EmptyState.vue'
import ProblemList from '../../ui/ProblemList.vue'
import SectionView from '../../ui/SectionView.vue'
import ChainDateNotice from './ChainDateNotice.vue'
import ChainView from './ChainView.vue'
import { tabForChange, type FactorTab } from './factor-tabs'
import type { Entry } from './factors'
import FlagList from './FlagList.vue'
import ForwardView from './ForwardView.vue'
import { isCurve } from './rate-kinds'
import RateCurve from './RateCurve.vue'
import SmileView from './SmileView.vue'
import SourcePanel from './SourcePanel.vue'
import TypedCloses from './TypedCloses.vue'
import VolHistoryView from './VolHistoryView.vue'

const props = defineProps<{ entry: Entry; status?: FactorStatus }>()
defineEmits<{ choose: [] }>()
const store = useAnalysisStore()
const { answer: review, problems, send, reset } = useRequest('reviewHistory')
const history = computed(() => props.entry.factor.history)
const chain = computed(() => props.entry.factor.chain)
const surface = computed(() => props.entry.factor.surface)

watch(
  [history, () => props.entry.name],
  ([given, name], [before]) => {
    // Another history's flags must not be shown, even for a moment, beside boxes that exclude from this one.
    if (given?.data !== before?.data) reset()
    if (given) void send({ name, history: given })
  },
  { immediate: true },
)

const tabs = computed(() => {
  const { kind, factor } = props.entry
  const all: { value: FactorTab; label: string; badge?: number; shown: unknown }[] = [
    { value: 'history', label: 'History', shown: true },
    { value: 'flags', label: 'Flagged points', badge: review.value?.flags.length, shown: history.value },
    { value: 'closes', label: 'Typed closes', badge: factor.closes?.length, shown: true },
    { value: 'volatility', label: 'Volatility history', shown: factor.volHistory },
    { value: 'rates', label: 'Rate curve', shown: kind === 'currency' && isCurve(factor.rate) },
    { value: 'forward-curve', label: 'Forward curve', shown: true },
    { value: 'smile', label: 'Smile', shown: chain.value ?? surface.value },
    { value: 'chain', label: 'Option chain', shown: chain.value },
    { value: 'files', label: 'Source', shown: history.value ?? chain.value ?? surface.value },
  ]
  return all.filter(({ shown }) => shown)
})
const wanted = ref<FactorTab>()
const tab = computed({
  get: (): FactorTab => {
    if (wanted.value && tabs.value.some(({ value }) => value === wanted.value)) return wanted.value
    return (history.value ? undefined : tabForChange({}, props.entry.factor)) ?? 'history'
  },
  set: (value) => (wanted.value = value),
})

watch(
  () => store.analysis,
  (_, before) => {
    const { path, factor } = props.entry
    wanted.value = tabForChange(valueAt(before, path) ?? {}, factor) ?? wanted.value
  },
  // An import also chooses its factor, which arrives as a prop.
  { flush: 'post' },
)
</script>

<template>
  <AppTabs v-model="tab" :label="`Data of ${entry.name}`" :tabs="tabs">
    <ProblemList :problems="problems" />
    <ChainDateNotice v-if="chain?.data && (tab === 'smile' || tab === 'chain')" :date="chain.data.date" />
    <EmptyState v-if="tab === 'history' && !history" :title="`${entry.name} has no history`" :icon="FileUp">
      It can be priced with a typed spot and a typed model. To calibrate it, add its history, its option chain
      or a grid of its volatilities.
      <template #actions>
        <AppButton @click="$emit('choose')">Add a file for {{ entry.name }}…</AppButton>
      </template>
    </EmptyState>
    <template v-else-if="tab === 'history'">
      <AppNotice v-if="status?.flaggedCount" tone="warning">
        {{ counted(status.flaggedCount, 'flagged point') }} may distort the returns of {{ entry.name }}.
        <template #actions><AppButton small @click="tab = 'flags'">Review</AppButton></template>
      </AppNotice>
      <SectionView v-if="review" :section="review.section" first="charts" />
    </template>
    <FlagList
      v-else-if="tab === 'flags' && history && review"
      :history="history"
      :path="[...entry.path, 'history']"
      :flags="review.flags"
    />
    <TypedCloses v-else-if="tab === 'closes'" :key="`closes ${entry.name}`" :entry="entry" />
    <VolHistoryView
      v-else-if="tab === 'volatility' && entry.factor.volHistory"
      :key="`volatility ${entry.name}`"
      :name="entry.name"
      :history="entry.factor.volHistory"
      :path="[...entry.path, 'volHistory']"
    />
    <RateCurve
      v-else-if="tab === 'rates' && entry.kind === 'currency'"
      :key="entry.name"
      :owner="entry.name"
      :path="[...entry.path, 'rate']"
      :rate="entry.factor.rate"
      :found="status?.rate"
    />
    <ForwardView v-else-if="tab === 'forward-curve'" :entry="entry" :found="status?.forward" />
    <SmileView v-else-if="tab === 'smile'" :key="`smile ${entry.name}`" :entry="entry" />
    <ChainView
      v-else-if="tab === 'chain' && chain?.data"
      :data="chain.data"
      :exercise="chain.exercise"
      :path="[...entry.path, 'chain']"
    />
    <template v-else-if="tab === 'files'">
      <SourcePanel v-if="history?.data" kind="history" :use="history" :path="[...entry.path, 'history']" />
      <SourcePanel v-if="chain?.data" kind="chain" :use="chain" :path="[...entry.path, 'chain']" />
      <SourcePanel v-if="surface?.data" kind="grid" :use="surface" :path="[...entry.path, 'surface']" />
    </template>
  </AppTabs>
</template>
