<script setup lang="ts">
/** A correlation matrix: the model that takes it, and which of its names is each factor. */
import { computed } from 'vue'
import { counted, listed } from '../../../../src-engine/base/wording'
import type { Correlation } from '../../../../src-engine/schema/models/correlation-field'
import { MODELS, type ModelType } from '../../../../src-engine/schema/models/registry'
import { useAnalysisStore } from '../../../stores/analysis'
import SelectField from '../../../ui/SelectField.vue'
import { newModel } from '../../models/model-edits'
import { entriesOf, exchangeRateText } from '../factors'
import RemarkList from '../RemarkList.vue'
import { matchedMatrix, matchNames } from './correlation-plan'
import type { Offer } from './offer'
import { useProposal } from './use-proposal'

const props = defineProps<{ correlation: Correlation }>()
const { market, models } = useAnalysisStore().analysis
const entries = entriesOf(market)
const factors = entries.map(({ name }) => name)

/** A model's place in the analysis, or with none there yet, the type of a new one. */
const targets: { value: number | ModelType; label: string }[] =
  models.length > 0
    ? models.map(({ name }, value) => ({ value, label: name }))
    : (Object.keys(MODELS) as ModelType[]).map((value) => ({
        value,
        label: `A new ${MODELS[value].title} model`,
      }))
const target = useProposal(() => targets[0].value)
const model = computed(() => (typeof target.value === 'number' ? models[target.value] : undefined))
const matches = useProposal(() => matchNames(props.correlation.names, market))
const names = computed(() => [{ value: undefined, label: 'Not in the file' }, ...props.correlation.names])

function match(factor: string, name: string | undefined): void {
  const others = [...matches.value].filter(([own, taken]) => own !== factor && taken !== name)
  matches.value = new Map(name === undefined ? others : [...others, [factor, name]])
}

const matrix = computed(() =>
  matchedMatrix(props.correlation, matches.value, model.value?.correlation, factors),
)
const warnings = computed(() => {
  const strangers = props.correlation.names.filter((name) => ![...matches.value.values()].includes(name))
  const missing = factors.filter((name) => !matrix.value.names.includes(name) || !matches.value.has(name))
  const dropped = model.value?.correlation?.names.filter((name) => !matrix.value.names.includes(name)) ?? []
  return [
    strangers.length > 0 &&
      `No factor matches ${listed(strangers)}, so ${strangers.length > 1 ? 'they are' : 'it is'} left out.`,
    missing.length > 0 &&
      `The file gives no correlations for ${listed(missing)}. They are fitted or typed on the Models screen.`,
    matches.value.size > 1 &&
      dropped.length > 0 &&
      `The typed correlations of ${listed(dropped)} are dropped, as the matrix would have holes.`,
  ].filter((text) => typeof text === 'string')
})

const offer = computed((): Offer => ({
  objection:
    factors.length < 2
      ? 'Add the assets and currencies first.'
      : matches.value.size < 2
        ? 'Match at least two factors.'
        : undefined,
  apply(draft) {
    const chosen = target.value
    if (typeof chosen !== 'number') draft.models.push(newModel(MODELS[chosen].title, chosen, market))
    draft.models[typeof chosen === 'number' ? chosen : 0].correlation = matrix.value
  },
}))
defineExpose({ offer })
</script>

<template>
  <div class="stack tight">
    <p>A correlation matrix of {{ counted(correlation.names.length, 'name') }}.</p>
    <div class="fields roomy">
      <SelectField
        v-model="target"
        label="Correlations of"
        :options="targets"
        :hint="model?.correlation ? 'They replace those typed in it.' : 'They take the place of fitted ones.'"
      />
    </div>
    <h3 v-if="entries.length > 0">Each factor’s name in the file</h3>
    <div class="fields">
      <SelectField
        v-for="{ name, kind } in entries"
        :key="name"
        :label="name"
        :options="names"
        :hint="kind === 'currency' ? `As ${exchangeRateText(name, undefined, market.currency)}` : undefined"
        :model-value="matches.get(name)"
        @update:model-value="match(name, $event)"
      />
    </div>
    <RemarkList :warnings="warnings" />
  </div>
</template>
