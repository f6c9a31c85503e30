<script setup lang="ts">
/** The chosen trade's price by `auto`, which follows its terms as they are typed. */
import { computed } from 'vue'
import { scaled, type Estimate } from '../../../src-engine/base/estimate'
import { estimateParts, formatEstimate, formatSeconds } from '../../../src-engine/base/format'
import { counted } from '../../../src-engine/base/wording'
import { FORMAT_VERSION, type Analysis } from '../../../src-engine/schema/analysis'
import type { Trade } from '../../../src-engine/schema/products/registry'
import { isOnPerformances } from '../../../src-engine/schema/products/terms'
import type { Status } from '../../../src-engine/schema/results/life-cycle'
import { isPriced } from '../../../src-engine/schema/results/row'
import { zeroYieldNote } from '../../../src-engine/views/zero-rates'
import { useDebouncedRequest } from '../../composables/use-debounced-request'
import { useAnalysisStore } from '../../stores/analysis'
import { useNavigationStore } from '../../stores/navigation'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import AppPanel from '../../ui/AppPanel.vue'
import ProblemList from '../../ui/ProblemList.vue'
import SelectField from '../../ui/SelectField.vue'
import NoteOutlook from './NoteOutlook.vue'
import StatusBadge from './StatusBadge.vue'
import { useTradesStore } from './store'

/** A price that is only being watched should not hold the processors for the whole time limit of a run. */
const MAX_SECONDS = 10

const props = defineProps<{ trade: Trade; status?: Status }>()
const store = useAnalysisStore()
const book = useTradesStore()
const navigation = useNavigationStore()

const models = computed(() => store.analysis.models)
const market = computed(() => store.analysis.market)
const settings = computed(() => store.analysis.settings)
const modelIndex = computed(() =>
  Math.max(
    0,
    models.value.findIndex(({ name }) => name === book.modelName),
  ),
)
const model = computed(() => models.value.at(modelIndex.value))
const obstacles = computed(() =>
  [['trades', book.chosen], ['market'], ['models', modelIndex.value], ['settings']].flatMap(store.problemsAt),
)
const isSound = computed(() => obstacles.value.length === 0)

const request = useDebouncedRequest('runTrade', () => {
  if (!model.value || !isSound.value) return undefined
  const analysis: Analysis = {
    version: FORMAT_VERSION,
    market: market.value,
    models: [model.value],
    trades: store.analysis.trades.filter((_, index) => !book.troubled.has(index)),
    methods: [{ name: 'Auto', estimator: 'auto' }],
    studies: [],
    settings: {
      ...settings.value,
      greeks: false,
      maxSeconds: Math.min(settings.value.maxSeconds, MAX_SECONDS),
    },
  }
  return { analysis, trade: props.trade.name }
})

const { behind, answer, progress } = request
const row = computed(() => answer.value?.results[0])
const priced = computed(() => (row.value && isPriced(row.value) ? row.value : undefined))
const soFar = computed(() => progress.value?.running?.price)
const price = computed(() => soFar.value ?? priced.value?.price)
const isShare = computed(() => isOnPerformances(props.trade))
const quoted = (estimate: Estimate): Estimate => scaled(estimate, isShare.value ? 100 : 1)
const parts = computed(() => price.value && estimateParts(quoted(price.value)))

const problems = computed(() => {
  if (behind.value) return []
  if (row.value && !isPriced(row.value)) return [{ path: [], message: row.value.error }]
  // The request had this model alone, so its problems point at the first.
  const failures = request.problems.value.map(({ path, message }) => ({
    message,
    path: path[0] === 'models' ? ['models', modelIndex.value] : path,
  }))
  return [...obstacles.value, ...failures]
})
const yieldNote = computed(() => answer.value && zeroYieldNote(answer.value.market, [props.trade]))
const warnings = computed(() => [
  ...new Set([
    ...(row.value?.warnings ?? []),
    ...(answer.value?.models[0].warnings ?? []),
    ...(answer.value?.warnings ?? []),
  ]),
])
</script>

<template>
  <AppPanel title="Price">
    <template v-if="model" #actions>
      <SelectField
        v-if="models.length > 1"
        class="model"
        label="Model"
        hide-label
        :model-value="model.name"
        :options="models.map(({ name }) => name)"
        @update:model-value="book.modelName = $event"
      />
      <span v-else class="small muted truncate model">{{ model.name }}</span>
    </template>
    <AppNotice v-if="!model">
      A price needs a model.
      <template #actions><AppButton small @click="navigation.go('models')">Open Models</AppButton></template>
    </AppNotice>
    <ProblemList v-else-if="problems.length > 0" :problems="problems" />
    <div v-else class="quote">
      <output
        class="figures"
        :class="{ muted: behind && !soFar }"
        aria-label="Live price"
        :aria-busy="behind"
      >
        <span class="value">{{ parts ? `${parts.value}${isShare ? '%' : ''}` : '…' }}</span>
        <span v-if="parts?.halfWidth" class="muted margin"> ± {{ parts.halfWidth }}</span>
      </output>
      <span class="muted unit">{{ isShare ? 'of the notional' : `${market.currency ?? ''} a unit` }}</span>
      <StatusBadge v-if="status && status !== 'live'" class="unit" :status="status" />
      <p v-if="price && trade.quantity !== 1" :class="{ muted: behind && !soFar }">
        Position: <span class="figures">{{ formatEstimate(scaled(price, trade.quantity)) }}</span>
        {{ market.currency }}
      </p>
      <p v-if="behind || !priced" class="small muted">{{ soFar ? 'Narrowing the interval…' : 'Pricing…' }}</p>
      <p v-else class="small muted">
        {{ priced.used.description }} {{ parts?.halfWidth ? '95% interval' : 'Exact' }}, in
        {{ formatSeconds(priced.seconds) }}.
      </p>
      <p v-if="priced?.stepBias && !behind" class="small muted">
        Time-step bias: {{ formatEstimate(quoted(priced.stepBias)) }}{{ isShare ? '%' : '' }}
      </p>
    </div>
    <NoteOutlook
      v-if="priced?.outlook && problems.length === 0"
      :class="{ muted: behind }"
      :outlook="priced.outlook"
    />
    <p v-if="parts && yieldNote" class="small muted">{{ yieldNote }}</p>
    <AppNotice v-if="warnings.length > 0" tone="warning" class="small">
      <details>
        <summary>{{ counted(warnings.length, 'warning') }}</summary>
        <p v-for="warning in warnings" :key="warning">{{ warning }}</p>
      </details>
    </AppNotice>
  </AppPanel>
</template>

<style scoped>
.model {
  max-width: 220px;
}
.quote {
  /* Holds its height while a new price is on its way, so that the diagram below stays put. */
  min-height: 76px;
  margin-top: -6px;
}
.value {
  font-size: var(--text-figure);
  font-weight: 600;
  letter-spacing: -0.02em;
}
.margin {
  font-size: var(--text-large);
}
.unit {
  margin-left: var(--space-2);
}
</style>
