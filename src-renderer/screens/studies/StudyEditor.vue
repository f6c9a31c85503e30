<script setup lang="ts">
/** One study: its form, the button that runs it, and its last result. */
import { Play, SlidersHorizontal, Trash2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import { checkStudy } from '../../../src-engine/schema/studies/check'
import { STUDY_DEFINITIONS } from '../../../src-engine/schema/studies/registry'
import { useAnalysisStore } from '../../stores/analysis'
import { useRunStore } from '../../stores/run'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import ProblemList from '../../ui/ProblemList.vue'
import SectionView from '../../ui/SectionView.vue'
import TextField from '../../ui/TextField.vue'
import { STUDY_FORMS } from './forms/registry'

const props = defineProps<{ index: number }>()
const store = useAnalysisStore()
const run = useRunStore()

const study = computed(() => store.analysis.studies[props.index])
const form = computed(() => STUDY_FORMS[study.value.type])
const kept = computed(() => run.studyResult(study.value.name))
const checkProblems = computed(() => checkStudy(study.value, store.analysis))
const problems = computed(() =>
  checkProblems.value.length > 0 ? checkProblems.value : run.studyFailures.get(study.value.name),
)
const queuePosition = computed(() => run.queuedStudies.indexOf(study.value.name))
const canRun = computed(() => queuePosition.value < 0 && checkProblems.value.length === 0)
const action = computed(() => {
  if (queuePosition.value < 0) return 'Run this'
  return queuePosition.value === 0 ? 'Running…' : 'Waiting…'
})

const isUnfolded = ref(false)
/** A form can fold only while there is a result, or one on its way, and nothing to mend. */
const canFold = computed(
  () => form.value.folds && !problems.value?.length && (kept.value !== undefined || run.running),
)

function start(): void {
  void run.runStudies([study.value.name])
}
</script>

<template>
  <AppPanel
    :flush="canFold && !isUnfolded"
    :title="STUDY_DEFINITIONS[study.type].title"
    :subtitle="STUDY_DEFINITIONS[study.type].description"
  >
    <template #actions>
      <AppButton
        v-if="canFold"
        kind="quiet"
        small
        :icon="SlidersHorizontal"
        :aria-expanded="isUnfolded"
        @click="isUnfolded = !isUnfolded"
      >
        Settings
      </AppButton>
      <slot name="actions" />
      <AppButton
        kind="quiet"
        small
        :icon="Trash2"
        :label="`Delete ${study.name}`"
        @click="store.edit('Delete study', (draft) => draft.studies.splice(index, 1))"
      />
      <AppButton small :icon="Play" :disabled="!canRun" @click="start">{{ action }}</AppButton>
    </template>
    <div v-if="isUnfolded || !canFold" class="fields" @focusin="isUnfolded = true">
      <TextField class="wide" label="Name" :path="['studies', index, 'name']" />
      <component :is="form.component" :study="study" :index="index" />
    </div>
  </AppPanel>
  <ProblemList title="This study cannot run" :problems="problems ?? []" />
  <SectionView
    v-if="kept"
    :class="{ square: form.squareChart }"
    :section="kept.exhibit"
    :stale="kept.stale"
    :first="form.notesFirst ? 'notes' : 'charts'"
  >
    <template #actions>
      <AppButton small :disabled="!canRun" @click="start">Update</AppButton>
    </template>
  </SectionView>
</template>

<style scoped>
.square :deep([role='img']) {
  width: 440px;
  min-height: 420px;
  margin-inline: auto;
}
</style>
