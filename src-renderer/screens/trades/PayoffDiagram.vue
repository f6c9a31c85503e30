<script setup lang="ts">
import { computed, ref } from 'vue'
import { productOf, type Trade } from '../../../src-engine/schema/products/registry'
import { useDebouncedRequest } from '../../composables/use-debounced-request'
import { useAnalysisStore } from '../../stores/analysis'
import ChartView from '../../ui/ChartView.vue'
import ProblemList from '../../ui/ProblemList.vue'
import SelectField from '../../ui/SelectField.vue'
import { useTradesStore } from './store'

/** Stands for every asset at once. No factor can have this name. */
const TOGETHER = ''

const props = defineProps<{ trade: Trade }>()
const store = useAnalysisStore()
const book = useTradesStore()
const picked = ref<string>()

const axes = computed(() =>
  productOf(props.trade)
    .diagramAxes(props.trade, book.desk.market)
    .map((axis) => axis ?? TOGETHER),
)
const along = computed(() => axes.value.find((axis) => axis === picked.value) ?? axes.value[0])
const isSound = computed(() => store.problemsAt(['trades', book.chosen]).length === 0)

const diagram = useDebouncedRequest('payoffDiagram', () => {
  const market = book.desk.today && book.desk.market
  return market && isSound.value ? { trade: props.trade, market, along: along.value || undefined } : undefined
})

const assumption = computed(() => {
  const onPath = productOf(props.trade).diagramAssumption?.(props.trade)
  if (onPath) return onPath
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
