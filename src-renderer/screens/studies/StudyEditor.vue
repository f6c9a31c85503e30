<script setup lang="ts">
/** One study: its form, the button that runs it, and its last exhibit. */
import { Play, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { checkStudy } from '../../../src-engine/schema/studies/check'
import { useAnalysisStore } from '../../stores/analysis'
import { useRunStore } from '../../stores/run'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import ProblemList from '../../ui/ProblemList.vue'
import SectionView from '../../ui/SectionView.vue'
import TextField from '../../ui/TextField.vue'
import { STUDY_KINDS } from './study-kinds'
import StudyFields from './StudyFields.vue'

const props = defineProps<{ index: number }>()
const store = useAnalysisStore()
const run = useRunStore()

const study = computed(() => store.analysis.studies[props.index])
const kept = computed(() => run.studyResult(study.value.name))
const faults = computed(() => checkStudy(study.value, store.analysis))
const problems = computed(() =>
  faults.value.length > 0 ? faults.value : run.studyFailures.get(study.value.name),
)
const place = computed(() => run.queuedStudies.indexOf(study.value.name))
const canRun = computed(() => place.value < 0 && faults.value.length === 0)
const action = computed(() => {
  if (place.value < 0) return 'Run this'
  return place.value === 0 ? 'Running…' : 'Waiting…'
})

function start(): void {
  void run.runStudies([study.value.name])
}
</script>

<template>
  <AppPanel :title="STUDY_KINDS[study.type].title" :subtitle="STUDY_KINDS[study.type].shows">
    <template #actions>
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
    <div class="fields">
      <TextField class="wide" label="Name" :path="['studies', index, 'name']" />
      <StudyFields :study="study" :index="index" />
    </div>
  </AppPanel>
  <ProblemList title="This study cannot run" :problems="problems ?? []" />
  <SectionView
    v-if="kept"
    :class="{ square: study.type === 'sampler-points' }"
    :exhibit="kept.exhibit"
    :stale="kept.stale"
    :first="study.type === 'greeks' ? 'notes' : 'charts'"
  >
    <template #actions>
      <AppButton small :disabled="!canRun" @click="start">Update</AppButton>
    </template>
  </SectionView>
</template>

<style scoped>
/* The unit square should look like one. */
.square :deep([role='img']) {
  width: 440px;
  min-height: 420px;
  margin-inline: auto;
}
</style>
