<script setup lang="ts">
/** A model's name, and where its parameters come from: the estimator and its window, or the keyboard. */
import { computed } from 'vue'
import { counted } from '../../../src-engine/base/wording'
import { MODELS } from '../../../src-engine/schema/models/registry'
import { isFitted, smileExpiryCount } from '../../../src-engine/schema/models/terms'
import type { ModelUsed } from '../../../src-engine/schema/results/run-result'
import { useEntries } from '../../composables/use-entries'
import { useAnalysisStore } from '../../stores/analysis'
import { useNoticesStore } from '../../stores/notices'
import type { FieldProblem } from '../../stores/problems'
import AppButton from '../../ui/AppButton.vue'
import DateField from '../../ui/DateField.vue'
import NumberField from '../../ui/NumberField.vue'
import SelectField from '../../ui/SelectField.vue'
import TextField from '../../ui/TextField.vue'
import { factorsOf, fittedModel, typedModel, windowLength } from './model-edits'

const SOURCES = [
  { value: true, label: 'Fitted to the data' },
  { value: false, label: 'Typed' },
]
const WEIGHTINGS = [
  { value: 'historical', label: 'Historical' },
  { value: 'ewma', label: 'EWMA' },
]
const VOL_ESTIMATORS = [...WEIGHTINGS, { value: 'implied', label: 'Implied by the chain' }]
const COUPLINGS = [
  { value: 'through-prices', label: 'Through the prices' },
  { value: 'own-price-only', label: 'Own price only' },
]
const WINDOW_YEARS = [1, 2, 5, 10]

const props = defineProps<{ index: number; used?: ModelUsed }>()
const store = useAnalysisStore()
const notices = useNoticesStore()
const entries = useEntries('model')

const market = computed(() => store.analysis.market)
const model = computed(() => store.analysis.models[props.index])
const definition = computed(() => MODELS[model.value.type])
const fit = computed(() => ('calibrate' in model.value ? model.value.calibrate : undefined))
const estimators = computed(() => (fit.value ?? {}) as { vol?: string; correlation?: string })
const hasHistories = computed(() => factorsOf(market.value).some(({ history }) => history))
const hasPairs = computed(() => factorsOf(market.value).length > 1)
const sample = computed(() => {
  const { observations, window } = props.used?.fit ?? {}
  if (!observations || !window) return ''
  return (
    counted(observations, 'return') +
    (window.datesLost > 0 ? `, ${counted(window.datesLost, 'date')} lost` : '')
  )
})
const at = (...keys: string[]): (string | number)[] => ['models', props.index, ...keys]

/** Typing starts from the fitted numbers. Fitting clears the typed ones, which would otherwise override it all. */
function setSource(fitted: boolean): FieldProblem[] {
  const before = model.value
  const steps = 'stepsPerYear' in before && { stepsPerYear: before.stepsPerYear }
  const coupling = 'coupling' in before && { coupling: before.coupling }
  const after = fitted
    ? { ...fittedModel(before.name, before.type, market.value), ...steps, ...coupling }
    : typedModel(before, props.used)
  if (fitted && (before.factors || before.correlation)) {
    notices.show('info', 'The fit has replaced the typed numbers. Undo brings them back.')
  }
  if (Object.values(after.factors ?? {}).some((values) => smileExpiryCount(after.type, values) > 0)) {
    notices.show('info', 'The fitted smile is kept as it is, and no longer follows the quotes.')
  }
  return store.edit(fitted ? 'Fit model' : 'Type model', (draft) => (draft.models[props.index] = after))
}

/** The window's ends are checked against each other, and a window that is backwards is refused at either field. */
function setEnd(end: 'from' | 'to', date: string | undefined): FieldProblem[] {
  // A typed start takes the place of a number of returns, which would otherwise cut it short.
  const window = end === 'from' && date ? undefined : fit.value?.window
  const refused = store.set(at('calibrate'), { ...fit.value, window, [end]: date }, 'Change window')
  return refused.map((problem) => ({ path: problem.path, message: 'The window must start before it ends.' }))
}

/** A length in years rolls with the date, so it takes the place of a fixed start. No length takes all the data. */
function setYears(years?: number): void {
  const window = years && windowLength(market.value, years, fit.value?.to)
  store.set(at('calibrate'), { ...fit.value, from: undefined, window }, 'Change window')
}
</script>

<template>
  <div class="fields">
    <TextField label="Name" :model-value="model.name" :apply="(name) => entries.rename(index, name)" />
    <SelectField
      v-if="definition.fitting"
      label="Parameters"
      :model-value="isFitted(model)"
      :options="SOURCES"
      :apply="setSource"
    />
    <NumberField
      v-if="definition.hasTimeStep"
      label="Time steps"
      :unit="'stepsPerYear' in model && model.stepsPerYear ? 'a year' : undefined"
      integer
      optional
      placeholder="Automatic"
      :path="at('stepsPerYear')"
    />
    <SelectField
      v-if="definition.hasCoupling && hasPairs"
      label="Volatility coupling"
      :model-value="('coupling' in model && model.coupling) || 'own-price-only'"
      :options="COUPLINGS"
      :apply="(coupling) => store.set(at('coupling'), coupling, 'Change coupling')"
    />
    <SelectField
      v-if="estimators.vol"
      label="Volatility"
      :path="at('calibrate', 'vol')"
      :options="VOL_ESTIMATORS"
    />
    <SelectField
      v-if="estimators.correlation && hasPairs"
      label="Correlation"
      :path="at('calibrate', 'correlation')"
      :options="WEIGHTINGS"
    />
    <NumberField
      v-if="estimators.correlation && hasPairs"
      label="Correlation days"
      integer
      optional
      placeholder="1"
      :path="at('calibrate', 'correlationDays')"
    />
    <NumberField
      v-if="Object.values(estimators).includes('ewma')"
      label="EWMA decay λ"
      :path="at('calibrate', 'lambda')"
    />
  </div>
  <div v-if="fit && (hasHistories || fit.from || fit.to || fit.window)" class="fields">
    <NumberField
      label="Rolling window"
      unit="returns"
      integer
      optional
      placeholder="All"
      :hint="sample"
      :path="at('calibrate', 'window')"
    />
    <DateField
      label="History from"
      optional
      :placeholder="used?.fit?.window?.from ?? 'The first date'"
      :model-value="fit.from"
      :apply="(date) => setEnd('from', date)"
    />
    <DateField
      label="History to"
      optional
      :placeholder="market.date ?? 'The last date'"
      :model-value="fit.to"
      :apply="(date) => setEnd('to', date)"
    />
    <div class="row presets" role="group" aria-label="Length of the window">
      <AppButton v-for="years in WINDOW_YEARS" :key="years" small @click="setYears(years)">
        {{ years }} yr
      </AppButton>
      <AppButton small @click="setYears()">All</AppButton>
    </div>
  </div>
</template>

<style scoped>
/* Level with the controls beside it, which have labels above them. */
.presets {
  grid-column: span 2;
  gap: var(--space-1);
  align-self: start;
  min-height: var(--control-height);
  margin-top: calc(var(--text-small) * 1.45 + var(--space-1));
}
</style>
