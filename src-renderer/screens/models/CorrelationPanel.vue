<script setup lang="ts">
import { computed, ref } from 'vue'
import { counted } from '../../../src-engine/base/wording'
import type { ModelReview } from '../../../src-engine/protocol/model-review'
import { spotVolCorrelations } from '../../../src-engine/schema/correlation'
import type { Correlation } from '../../../src-engine/schema/models/correlation-field'
import { TIME_ZONE_DAYS } from '../../../src-engine/schema/models/fields'
import { CONSTANT_VOLATILITY } from '../../../src-engine/schema/models/registry'
import { isFitted } from '../../../src-engine/schema/models/terms'
import { useAnalysisStore } from '../../stores/analysis'
import { useNoticesStore } from '../../stores/notices'
import type { FieldProblem } from '../../stores/problems'
import { useRequest } from '../../stores/use-request'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import AppPanel from '../../ui/AppPanel.vue'
import NumberField from '../../ui/NumberField.vue'
import ProblemList from '../../ui/ProblemList.vue'
import CorrelationGrid from './CorrelationGrid.vue'
import { factorsOf, fittedModel } from './model-edits'
import NearestDialog from './NearestDialog.vue'
import { useCorrelation } from './use-correlation'
import { concernsMatrix } from './use-review'

const props = defineProps<{ index: number; factors: string[]; review?: ModelReview; current: boolean }>()
const store = useAnalysisStore()
const notices = useNoticesStore()
const estimating = useRequest('reviewModel')
const offering = ref(false)

const model = computed(() => store.analysis.models[props.index])
const fitted = computed(() => (isFitted(model.value) ? props.review?.used.fit?.correlation : undefined))
const { typed, lookUp, emptyPairs, waiting, enter, replace } = useCorrelation(
  props.index,
  () => props.factors,
  () => fitted.value,
)

const impossible = computed(() => props.review?.problems.find(concernsMatrix)?.message)
/** The matrix may be sound in itself, and too strong only for volatilities that feel their own prices alone. */
const couplingWouldDo = computed(() => impossible.value?.includes('through-prices'))
const coupleThroughPrices = (): unknown =>
  store.set(['models', props.index, 'coupling'], 'through-prices', 'Change coupling')
const canEstimate = computed(
  () =>
    !isFitted(model.value) && factorsOf(store.analysis.market).filter(({ history }) => history).length > 1,
)
const subtitle = computed(() => {
  if (!fitted.value) return 'Type a value, or paste a block from a spreadsheet.'
  return typed.value
    ? 'Typed, which overrides the fit.'
    : 'Fitted. Changing a value types in the whole matrix.'
})

function fillEmpty(value: number): FieldProblem[] {
  if (Math.abs(value) > 1) return [{ path: [], message: 'A correlation must be from −1 to 1.' }]
  enter(emptyPairs.value.map((pair) => ({ ...pair, value })))
  return []
}

/**
 * Types in the historical correlations, and passes on what the engine says of the data behind them. Markets that close
 * hours apart get returns over several days.
 */
async function estimate(): Promise<void> {
  const { analysis } = store
  const over = (correlationDays: number): Promise<ModelReview | undefined> => {
    const models = [fittedModel('History', CONSTANT_VOLATILITY, analysis.market, { correlationDays })]
    return estimating.send({ analysis: { ...analysis, models, trades: [] }, model: 0 })
  }
  const daily = await over(1)
  const answer = daily?.used.warningCodes?.includes('time-zone') ? await over(TIME_ZONE_DAYS) : daily
  if (!answer) return
  const { correlation, notes, warnings } = answer.used
  if (correlation && correlation.names.length > 1) replace(correlation, 'Estimate correlations')
  notices.show(warnings.length > 0 ? 'warning' : 'success', [...notes, ...warnings].join(' '))
}

function accept(nearest: Correlation): void {
  offering.value = false
  replace(nearest, 'Use the nearest matrix')
}
</script>

<template>
  <AppPanel title="Correlations" :subtitle="subtitle">
    <template #actions>
      <AppButton v-if="canEstimate" kind="quiet" small :disabled="estimating.running.value" @click="estimate">
        Take from the last year
      </AppButton>
      <AppButton v-if="typed" kind="quiet" small @click="replace(undefined, 'Clear correlations')">
        {{ fitted ? 'Back to the fit' : 'Clear' }}
      </AppButton>
    </template>
    <CorrelationGrid :names="factors" :look-up="lookUp" @enter="enter" />
    <ProblemList :problems="estimating.problems.value" />
    <AppNotice v-if="impossible" tone="error">
      {{ impossible }}
      <template #actions>
        <AppButton v-if="couplingWouldDo" small @click="coupleThroughPrices"
          >Couple through the prices</AppButton
        >
        <AppButton small :disabled="!current" @click="offering = true">Nearest valid matrix…</AppButton>
      </template>
    </AppNotice>
    <AppNotice v-if="waiting" tone="warning">
      A factor's correlations are kept only once its whole row is filled in. Fill the empty cells before you
      leave.
    </AppNotice>
    <div v-if="emptyPairs.length > 0 && (review || !isFitted(model))" class="fields">
      <NumberField
        class="wide"
        :label="`Set the ${counted(emptyPairs.length, 'empty pair')} to`"
        hint="An empty pair is never taken as zero."
        :apply="fillEmpty"
      />
    </div>
    <NearestDialog
      v-if="offering && review?.used.correlation"
      :present="review.used.correlation"
      :spot-vol="spotVolCorrelations(review.used)"
      @accept="accept"
      @close="offering = false"
    />
  </AppPanel>
</template>
