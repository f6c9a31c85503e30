<script setup lang="ts">
import { computed, ref } from 'vue'
import { DEFAULT_MARGIN_OF_ERROR } from '../../../src-engine/schema/results/comparison'
import { rowWarnings } from '../../../src-engine/schema/results/warnings'
import { methodComparisonSection, rowsToCompare } from '../../../src-engine/views/method-comparison'
import { withWarnings } from '../../../src-engine/views/section'
import { useAnalysisStore } from '../../stores/analysis'
import { useRunStore } from '../../stores/run'
import AppNotice from '../../ui/AppNotice.vue'
import { typedText } from '../../ui/number-text'
import NumberField from '../../ui/NumberField.vue'
import SectionView from '../../ui/SectionView.vue'
import SelectField from '../../ui/SelectField.vue'
import MethodPicker from '../methods/MethodPicker.vue'

const EVERY = -1
const store = useAnalysisStore()
const run = useRunStore()
const wanted = ref(0)

const rows = computed(() => run.result?.results ?? [])
const subjects = computed(() => rowsToCompare(rows.value).map(([{ trade, model }]) => ({ trade, model })))
const place = computed(() => Math.min(wanted.value, subjects.value.length - 1))
const options = computed(() => [
  ...subjects.value.map(({ trade, model }, value) => ({ value, label: `${trade} · ${model}` })),
  ...(subjects.value.length > 1 ? [{ value: EVERY, label: 'Every trade and model' }] : []),
])

const section = computed(() => {
  const subject = place.value === EVERY ? undefined : subjects.value[place.value]
  const shown = rows.value.filter(
    (row) => !subject || (row.trade === subject.trade && row.model === subject.model),
  )
  const comparison = methodComparisonSection(shown, store.analysis.settings)
  return (
    comparison &&
    withWarnings(
      comparison,
      rowWarnings(shown, (row) => row.method),
    )
  )
})
</script>

<template>
  <template v-if="section">
    <div class="fields">
      <SelectField
        class="wide"
        label="Trade and model"
        :model-value="place"
        :options="options"
        @update:model-value="wanted = $event"
      />
      <NumberField
        label="Margin of error"
        :path="['settings', 'marginOfError']"
        percent
        unit="% of price"
        optional
        :placeholder="typedText(DEFAULT_MARGIN_OF_ERROR, true)"
      />
    </div>
    <SectionView :section="section" />
  </template>
  <AppNotice v-else>
    Tick two methods or more, then Run, to compare their variance, time and efficiency on the trades that have
    not finished. Plain Monte Carlo is the yardstick.
  </AppNotice>
  <MethodPicker />
</template>
