<script setup lang="ts">
import { computed, ref } from 'vue'
import { underlyingsOf, type Trade } from '../../../src-engine/schema/products/registry'
import { useFollowingRequest } from '../../composables/use-following-request'
import { useAnalysisStore } from '../../stores/analysis'
import ChartView from '../../ui/ChartView.vue'
import ProblemList from '../../ui/ProblemList.vue'
import SelectField from '../../ui/SelectField.vue'
import { useTradesStore } from './store'
import { foreignCurrencyOf } from './terms'

/** Stands for every asset at once. No factor can have this name. */
const TOGETHER = ''

const props = defineProps<{ trade: Trade }>()
const store = useAnalysisStore()
const book = useTradesStore()
const picked = ref<string>()

/** What can go along the horizontal axis, with the most telling first. */
const axes = computed<string[]>(() => {
  const { trade } = props
  const assets = underlyingsOf(trade)
  if (trade.type === 'quanto' && trade.style !== 'fixed-rate') {
    const currency = foreignCurrencyOf(trade.asset, book.desk.market) ?? trade.asset
    return trade.style === 'equity-linked-fx' ? [currency, trade.asset] : [trade.asset, currency]
  }
  if (assets.length === 1) return assets
  if (trade.type === 'rainbow' && ['exchange', 'spread'].includes(trade.payoff)) return assets.toReversed()
  const isLongShort = trade.type === 'basket' && Object.values(trade.weights).some((weight) => weight < 0)
  return isLongShort ? [...assets, TOGETHER] : [TOGETHER, ...assets]
})
const along = computed(() => axes.value.find((axis) => axis === picked.value) ?? axes.value[0])
const isSound = computed(() => store.problemsAt(['trades', book.chosen]).length === 0)

const diagram = useFollowingRequest('payoffDiagram', () => {
  const market = book.desk.today
  return market && isSound.value ? { trade: props.trade, market, along: along.value || undefined } : undefined
})

const assumption = computed(() => {
  const { trade } = props
  if (trade.type === 'asian') return 'If every future fixing is at this level.'
  if (trade.type === 'quanto' && trade.barrier) return 'If the level is reached at once and held.'
  return along.value !== TOGETHER && axes.value.length > 1 ? 'All else stays at today’s level.' : ''
})
</script>

<template>
  <ChartView v-if="diagram.answer.value" class="diagram" :chart="diagram.answer.value">
    <div v-if="axes.length > 1 || assumption" class="row">
      <SelectField
        v-if="axes.length > 1"
        label="Along the horizontal axis"
        hide-label
        :model-value="along"
        :options="
          axes.map((value) => ({ value, label: value === TOGETHER ? 'All assets move' : `${value} moves` }))
        "
        @update:model-value="picked = $event"
      />
      <span class="small muted">{{ assumption }}</span>
    </div>
  </ChartView>
  <ProblemList
    v-else
    :problems="[...book.spotProblems, ...diagram.problems.value]"
    title="No payoff diagram"
  />
</template>

<style scoped>
.diagram {
  --chart-height: clamp(220px, 100vh - 470px, 440px);
}
</style>
