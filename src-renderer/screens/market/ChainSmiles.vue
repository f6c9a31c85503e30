<script setup lang="ts">
/** The bids and asks of one expiry at a time, with the quotes that are left out and why. */
import { computed, ref } from 'vue'
import type { ChainSmile, Smiles } from '../../../src-engine/protocol/curve-review'
import {
  atTheMoneyChart,
  bidAskChart,
  leftOutTable,
  smileQuoteTable,
  usedQuotes,
} from '../../../src-engine/views/quoted-smiles'
import AppNotice from '../../ui/AppNotice.vue'
import ChartView from '../../ui/ChartView.vue'
import SelectField from '../../ui/SelectField.vue'
import TableView from '../../ui/TableView.vue'

/** The first expiry shown is the nearest beyond this many years, since a smile of days says little. */
const SHORT_EXPIRY = 28 / 365

const props = defineProps<{ factor: string; chain: Smiles<ChainSmile> }>()
const wanted = ref<string>()
const smiles = computed(() => props.chain.smiles)
const shown = computed(() => {
  const usable = smiles.value.filter((smile) => usedQuotes(smile).length > 0)
  return (
    smiles.value.find(({ expiry }) => expiry === wanted.value) ??
    usable.find(({ time }) => time >= SHORT_EXPIRY) ??
    usable.at(-1)
  )
})
const view = computed(
  () =>
    shown.value && {
      isEmpty: usedQuotes(shown.value).length === 0,
      chart: bidAskChart(props.factor, shown.value),
      leftOut: leftOutTable(smiles.value, shown.value),
      quotes: smileQuoteTable(shown.value),
    },
)
const termChart = computed(() => atTheMoneyChart(props.factor, smiles.value))
</script>

<template>
  <div v-if="shown && view" class="stack">
    <ChartView :chart="view.chart" :height="300">
      <template v-if="smiles.length > 1" #actions>
        <SelectField
          label="Expiry shown"
          hide-label
          :model-value="shown.expiry"
          :options="smiles.map(({ expiry }) => expiry)"
          @update:model-value="wanted = $event"
        />
      </template>
      <AppNotice v-if="view.isEmpty"
        >Every quote of this expiry is left out, for the reasons below.</AppNotice
      >
      <p class="small muted">
        {{ chain.notes.join(' ') }} A fit may leave out more, which the Models screen lists.
      </p>
    </ChartView>
    <div class="columns">
      <TableView :table="view.leftOut" />
      <ChartView v-if="termChart" :chart="termChart" :height="200" />
    </div>
    <TableView :table="view.quotes" :max-height="360" />
  </div>
</template>
