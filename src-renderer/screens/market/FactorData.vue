<script setup lang="ts">
/** The data behind a factor: its history's charts, statistics and flags, its chain, and their files. */
import { FileUp } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { counted } from '../../../src-engine/base/wording'
import { useRequest } from '../../stores/use-request'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import AppTabs from '../../ui/AppTabs.vue'
import EmptyState from '../../ui/EmptyState.vue'
import ProblemList from '../../ui/ProblemList.vue'
import SectionView from '../../ui/SectionView.vue'
import ChainView from './ChainView.vue'
import type { Entry } from './factors'
import FlagList from './FlagList.vue'
import SourcePanel from './SourcePanel.vue'

type Tab = 'history' | 'flags' | 'chain' | 'files'

const props = defineProps<{ entry: Entry; flaggedCount?: number }>()
defineEmits<{ choose: [] }>()
const { answer: review, problems, send, reset } = useRequest('reviewHistory')
const history = computed(() => props.entry.factor.history)
const chain = computed(() => props.entry.factor.chain)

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
  const all: { value: Tab; label: string; badge?: number; shown: unknown }[] = [
    { value: 'history', label: 'History', shown: history.value },
    { value: 'flags', label: 'Flagged points', badge: review.value?.flags.length, shown: history.value },
    { value: 'chain', label: 'Option chain', shown: chain.value },
    { value: 'files', label: 'Source', shown: history.value ?? chain.value },
  ]
  return all.filter(({ shown }) => shown)
})
const wanted = ref<Tab>('history')
const tab = computed({
  get: () => (tabs.value.find(({ value }) => value === wanted.value) ?? tabs.value[0]).value,
  set: (value) => (wanted.value = value),
})
</script>

<template>
  <EmptyState v-if="tabs.length === 0" :title="`${entry.name} has no history`" :icon="FileUp">
    It can be priced with a typed spot and a typed model. To calibrate it, add its history or its option
    chain.
    <template #actions
      ><AppButton @click="$emit('choose')">Add a file for {{ entry.name }}…</AppButton></template
    >
  </EmptyState>
  <AppTabs v-else v-model="tab" :label="`Data of ${entry.name}`" :tabs="tabs">
    <ProblemList :problems="problems" />
    <template v-if="tab === 'history'">
      <AppNotice v-if="flaggedCount" tone="warning">
        {{ counted(flaggedCount, 'flagged point') }} may distort the returns of {{ entry.name }}.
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
    <ChainView
      v-else-if="tab === 'chain' && chain?.data"
      :data="chain.data"
      :path="[...entry.path, 'chain']"
    />
    <template v-else-if="tab === 'files'">
      <SourcePanel v-if="history?.data" kind="history" :use="history" :path="[...entry.path, 'history']" />
      <SourcePanel v-if="chain?.data" kind="chain" :use="chain" :path="[...entry.path, 'chain']" />
    </template>
  </AppTabs>
</template>
