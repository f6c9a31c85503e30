<script setup lang="ts">
/** Sets a GARCH model against its Black-Scholes twin in one click: derives the twin, and runs a grid of the two. */
import { computed } from 'vue'
import { MODELS, type Model } from '../../../src-engine/schema/models/registry'
import { useAnalysisStore } from '../../stores/analysis'
import { fingerprint } from '../../stores/fingerprint'
import { unusedName } from '../../stores/names'
import { useNoticesStore } from '../../stores/notices'
import { useRequest } from '../../stores/use-request'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import ProblemList from '../../ui/ProblemList.vue'
import { useStudies } from '../studies/use-studies'

const store = useAnalysisStore()
const notices = useNoticesStore()
const studies = useStudies()
const review = useRequest('reviewModel')

const garchModels = computed(() => store.analysis.models.filter(({ type }) => MODELS[type].hasTwin))

/** The name of the twin in the analysis, where it is added unless an equal model is there already. */
function adopt(twin: Model): string | undefined {
  const { models } = store.analysis
  const same = models.find((model) => fingerprint(model) === fingerprint({ ...twin, name: model.name }))
  if (same) return same.name
  const name = unusedName(twin.name, models)
  const [refusal] = store.edit('Add twin', (draft) => draft.models.push({ ...twin, name }))
  return refusal ? void notices.show('error', refusal.message) : name
}

async function compare(model: Model): Promise<void> {
  const { analysis } = store
  const answer = await review.send({ analysis, model: analysis.models.indexOf(model) })
  if (!answer) return
  if (!answer.twin) {
    const cause = answer.problems.at(0)?.message ?? 'A factor is explosive, so it has no long-run variance.'
    return notices.show('error', `“${model.name}” has no twin. ${cause}`)
  }
  const twin = adopt(answer.twin)
  if (twin) studies.add('grid', { name: `${model.name} against its twin`, models: [model.name, twin] })
}
</script>

<template>
  <AppNotice v-if="garchModels.length > 0">
    A GARCH model's twin is Black-Scholes at its long-run volatilities, with the same correlations.
    <template #actions>
      <AppButton
        v-for="model in garchModels"
        :key="model.name"
        small
        :disabled="review.running.value"
        @click="compare(model)"
      >
        Compare {{ model.name }} with its twin
      </AppButton>
    </template>
  </AppNotice>
  <ProblemList title="The twin cannot be derived" :problems="review.problems.value" />
</template>
