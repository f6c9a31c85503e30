<script setup lang="ts">
/** Which of a chain's quotes to fit, and the fitted smile over them, an expiry at a time. */
import { computed, ref } from 'vue'
import type { ChainFit } from '../../../src-engine/schema/results/fit'
import { fittedExpiries, quoteTable, smileChart } from '../../../src-engine/views/smile'
import { useAnalysisStore } from '../../stores/analysis'
import AppPanel from '../../ui/AppPanel.vue'
import ChartView from '../../ui/ChartView.vue'
import NumberField from '../../ui/NumberField.vue'
import SelectField from '../../ui/SelectField.vue'
import TableView from '../../ui/TableView.vue'

const USES = [
  { value: 'out-of-the-money', label: 'Out of the money' },
  { value: 'calls', label: 'Calls' },
  { value: 'puts', label: 'Puts' },
]

const props = defineProps<{ factor: string; fit?: ChainFit }>()
const store = useAnalysisStore()
const picked = ref<string>()

const place = computed(() => {
  const { market } = store.analysis
  const list = market.assets.some(({ name }) => name === props.factor) ? 'assets' : 'currencies'
  const index = market[list].findIndex(({ name }) => name === props.factor)
  return { path: ['market', list, index, 'chain'], chain: market[list][index].chain }
})
const expiriesIn = (quotes: readonly { expiry: string }[] = []): string[] =>
  [...new Set(quotes.map(({ expiry }) => expiry))].sort()
const expiryChoices = computed(() => [
  { value: undefined, label: 'All' },
  ...expiriesIn(place.value.chain?.data?.quotes),
])
const listed = computed(() => expiriesIn(props.fit?.quotes))
const fitted = computed(() => (props.fit ? fittedExpiries(props.fit) : []))
/** At first, one from the middle of those fitted. */
const expiry = computed(
  () =>
    listed.value.find((date) => date === picked.value) ?? fitted.value[Math.floor(fitted.value.length / 2)],
)
const quotes = computed(() => props.fit?.quotes.filter((quote) => quote.expiry === expiry.value) ?? [])
</script>

<template>
  <AppPanel
    :title="`Quotes to fit for ${factor}`"
    subtitle="These choices belong to the chain, and hold for every model."
  >
    <div class="fields">
      <SelectField label="Expiries" :path="[...place.path, 'expiry']" :options="expiryChoices" />
      <SelectField label="Options" :path="[...place.path, 'use']" :options="USES" />
      <NumberField label="Least volume" unit="contracts" :path="[...place.path, 'minVolume']" />
    </div>
  </AppPanel>
  <template v-if="fit">
    <div v-if="listed.length > 1" class="fields">
      <SelectField
        label="Expiry shown"
        :model-value="expiry"
        :options="listed"
        @update:model-value="picked = $event"
      />
    </div>
    <ChartView v-if="fitted.includes(expiry)" :chart="smileChart(factor, fit, expiry)" :height="320" />
    <TableView :table="quoteTable(factor, quotes)" :max-height="380" />
  </template>
</template>
