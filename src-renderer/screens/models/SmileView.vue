<script setup lang="ts">
/** A fit to a chain or a grid: how close it is, which quotes it takes, and its smile, an expiry at a time. */
import { computed, ref } from 'vue'
import type { ChainFit, QuoteFit } from '../../../src-engine/schema/results/fit'
import {
  expiriesIn,
  fitErrorChart,
  fittedExpiries,
  quoteTable,
  smileChart,
} from '../../../src-engine/views/smile'
import { useAnalysisStore } from '../../stores/analysis'
import AppNotice from '../../ui/AppNotice.vue'
import AppPanel from '../../ui/AppPanel.vue'
import ChartView from '../../ui/ChartView.vue'
import NumberField from '../../ui/NumberField.vue'
import SelectField from '../../ui/SelectField.vue'
import TableView from '../../ui/TableView.vue'
import FitSummary from './FitSummary.vue'

const USES = [
  { value: 'out-of-the-money', label: 'Out of the money' },
  { value: 'calls', label: 'Calls' },
  { value: 'puts', label: 'Puts' },
]

const props = defineProps<{ factor: string; fit?: ChainFit; isGrid: boolean; isOverridden: boolean }>()
const store = useAnalysisStore()
const picked = ref<string>()

const place = computed(() => {
  const { market } = store.analysis
  const list = market.assets.some(({ name }) => name === props.factor) ? 'assets' : 'currencies'
  const index = market[list].findIndex(({ name }) => name === props.factor)
  return { path: ['market', list, index, 'chain'], chain: market[list][index].chain }
})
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
/** Those that the fit was offered come first: half of a chain is in the money. */
const quotes = computed(() => {
  const rank = ({ fittedVol }: QuoteFit): number => (fittedVol === undefined ? 1 : 0)
  const own = props.fit?.quotes.filter((quote) => quote.expiry === expiry.value) ?? []
  return own.sort((a, b) => rank(a) - rank(b) || a.strike - b.strike)
})
</script>

<template>
  <AppNotice v-if="fit && isOverridden" tone="warning">
    This is the fit alone. What is typed for {{ factor }} overrides it, so prices may differ from these.
  </AppNotice>
  <AppPanel :title="`Fit to the ${isGrid ? 'volatility grid' : 'quotes'} of ${factor}`">
    <FitSummary v-if="fit" :fit="fit" :is-grid="isGrid" />
    <template v-if="!isGrid">
      <div class="fields">
        <SelectField label="Expiries" :path="[...place.path, 'expiry']" :options="expiryChoices" />
        <SelectField label="Options" :path="[...place.path, 'use']" :options="USES" />
        <NumberField label="Least volume" unit="contracts" :path="[...place.path, 'minVolume']" />
      </div>
      <p class="small muted">These choices belong to the chain, and hold for every model.</p>
    </template>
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
    <div v-if="fitted.includes(expiry)" class="columns">
      <ChartView :chart="smileChart(factor, fit, expiry)" :height="320" />
      <ChartView :chart="fitErrorChart(factor, fit, expiry)" :height="320" />
    </div>
    <TableView :table="quoteTable(factor, quotes)" :max-height="380" />
  </template>
</template>
