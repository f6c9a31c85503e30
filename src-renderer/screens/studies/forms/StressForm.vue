<script setup lang="ts">
/** The scenarios by name, of which one at a time is open for editing. */
import { computed, ref } from 'vue'
import { coveredCrises } from '../../../../src-engine/schema/studies/crises'
import { previousDate } from '../../../../src-engine/schema/studies/explain'
import {
  sameMove,
  stressedAssets,
  type StressScenario,
  type StressStudy,
} from '../../../../src-engine/schema/studies/stress'
import { useAnalysisStore } from '../../../stores/analysis'
import { unusedName } from '../../../stores/names'
import type { FieldProblem } from '../../../stores/problems'
import AppButton from '../../../ui/AppButton.vue'
import SelectField from '../../../ui/SelectField.vue'
import { useStudyFields } from '../use-study-fields'
import BookFields from './BookFields.vue'
import ScenarioFields from './ScenarioFields.vue'

const props = defineProps<{ study: StressStudy; index: number }>()
const store = useAnalysisStore()
const { change } = useStudyFields(props)
const open = ref<number>()

const offers = computed((): { label: string; scenario: StressScenario; isReady?: boolean }[] => {
  const { analysis } = store
  const { market } = analysis
  const crises = coveredCrises(props.study, analysis).filter(({ from, to }) =>
    props.study.scenarios.every((scenario) => scenario.from !== from || scenario.to !== to),
  )
  const last = market.date ?? market.assets.find(({ history }) => history)?.history?.data?.dates.at(-1)
  const lastDay = { from: previousDate({ ...analysis, market: { ...market, date: last } }), to: last }
  const hasHistories = last && [...market.assets, ...market.currencies].some(({ history }) => history)
  return [
    {
      label: 'Typed moves',
      scenario: { name: 'Scenario', spot: sameMove(stressedAssets(props.study, analysis), -0.1) },
    },
    ...(hasHistories ? [{ label: 'A period of history', scenario: { name: 'Replay', ...lastDay } }] : []),
    ...crises.map((crisis) => ({ label: crisis.name, scenario: crisis, isReady: true })),
  ]
})
const options = computed(() => [
  { value: undefined, label: 'Choose…' },
  ...offers.value.map(({ label }) => label),
])

function add(label: string | undefined): FieldProblem[] {
  const offer = offers.value.find((candidate) => candidate.label === label)
  if (!offer) return []
  const { scenarios } = props.study
  const refused = change({
    scenarios: [...scenarios, { ...offer.scenario, name: unusedName(offer.scenario.name, scenarios) }],
  })
  if (refused.length === 0) open.value = offer.isReady ? undefined : scenarios.length
  return refused
}

function remove(place: number): void {
  open.value = undefined
  change({ scenarios: props.study.scenarios.filter((_, i) => i !== place) })
}
</script>

<template>
  <BookFields :study="study" :index="index" />
  <SelectField :key="study.scenarios.length" label="Add a scenario" :options="options" :apply="add" />
  <div class="row full scenarios" role="group" aria-label="Scenarios">
    <span class="small muted">Edit a scenario:</span>
    <AppButton
      v-for="({ name }, place) in study.scenarios"
      :key="place"
      small
      :kind="place === open ? 'primary' : undefined"
      :aria-expanded="place === open"
      @click="open = place === open ? undefined : place"
    >
      {{ name }}
    </AppButton>
  </div>
  <ScenarioFields
    v-if="open !== undefined && study.scenarios[open]"
    :key="open"
    class="full"
    :study="study"
    :index="index"
    :place="open"
    @remove="remove(open)"
  />
</template>

<style scoped>
.scenarios {
  flex-wrap: wrap;
}
</style>
