<script setup lang="ts">
/** The analysis's studies of some kinds, one shown at a time, and the way to add another. */
import { Play, Plus } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { STUDY_DEFINITIONS, type StudyType } from '../../../src-engine/schema/studies/registry'
import { useAnalysisStore } from '../../stores/analysis'
import { useNavigationStore } from '../../stores/navigation'
import AppButton from '../../ui/AppButton.vue'
import AppDialog from '../../ui/AppDialog.vue'
import EmptyState from '../../ui/EmptyState.vue'
import StudyChoices from './StudyChoices.vue'
import StudyEditor from './StudyEditor.vue'
import { useStudies } from './use-studies'

const props = defineProps<{ types: readonly StudyType[] }>()
const store = useAnalysisStore()
const navigation = useNavigationStore()
const studies = useStudies()

const listed = computed(() =>
  store.analysis.studies.flatMap(({ name, type }, index) =>
    props.types.includes(type) ? [{ name, index }] : [],
  ),
)
const wanted = ref(navigation.target[0] === 'studies' ? navigation.target[1] : undefined)
const shown = computed(() => listed.value.find(({ index }) => index === wanted.value) ?? listed.value.at(0))
const isChoosing = ref(false)

// Show a new study, whether this page, another one or Redo added it. Of several, show the first.
watch(
  () => listed.value.length,
  (count, before) => count > before && (wanted.value = listed.value[before].index),
)

function add(type: StudyType): void {
  isChoosing.value = false
  studies.add(type)
}

function addAnother(): void {
  if (props.types.length === 1) add(props.types[0])
  else isChoosing.value = true
}
</script>

<template>
  <template v-if="shown">
    <div v-if="listed.length > 1" class="row" role="group" aria-label="Saved studies">
      <AppButton
        v-for="{ name, index } in listed"
        :key="index"
        small
        :kind="index === shown.index ? 'primary' : undefined"
        :aria-pressed="index === shown.index"
        @click="wanted = index"
      >
        {{ name }}
      </AppButton>
    </div>
    <StudyEditor :key="shown.index" :index="shown.index">
      <template #actions>
        <AppButton kind="quiet" small :icon="Plus" @click="addAnother">Add another</AppButton>
      </template>
    </StudyEditor>
  </template>
  <StudyChoices v-else-if="types.length > 1" :types="types" @choose="add" />
  <EmptyState v-else :title="STUDY_DEFINITIONS[types[0]].title">
    {{ STUDY_DEFINITIONS[types[0]].description }} It is saved with the analysis, and goes into its reports.
    <template #actions>
      <AppButton kind="primary" :icon="Play" @click="add(types[0])">Compute</AppButton>
    </template>
  </EmptyState>
  <AppDialog v-if="isChoosing" title="Add a study" wide @close="isChoosing = false">
    <StudyChoices :types="types" @choose="add" />
  </AppDialog>
</template>
