<script setup lang="ts">
import { FileText, Play } from '@lucide/vue'
import { computed, watch } from 'vue'
import { useAnalysisStore } from '../../stores/analysis'
import { useRunStore } from '../../stores/run'
import { useRequest } from '../../stores/use-request'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import EmptyState from '../../ui/EmptyState.vue'
import ProblemList from '../../ui/ProblemList.vue'
import ProgressBar from '../../ui/ProgressBar.vue'
import ScreenPage from '../../ui/ScreenPage.vue'
import TextField from '../../ui/TextField.vue'
import ExportPanel from './ExportPanel.vue'
import ReportPreview from './ReportPreview.vue'

const store = useAnalysisStore()
const run = useRunStore()
const preview = useRequest('report')

watch(
  [() => store.analysis, () => run.currentResult],
  ([analysis, result]) =>
    result ? void preview.send({ analysis, result, format: 'html' }) : preview.reset(),
  { immediate: true },
)

const html = computed(() => preview.answer.value && new TextDecoder().decode(preview.answer.value))

/** Why there can be no report yet. */
const lack = computed(() => {
  if (!run.result) {
    return { title: 'Nothing to report yet', text: 'Run the analysis, and its report will appear here.' }
  }
  if (run.stale) {
    const text =
      'The inputs have changed since the last run. A report shows only results that match its inputs.'
    return { title: 'The results are stale', text }
  }
  const names = store.analysis.studies
    .map(({ name }) => name)
    .filter((name) => run.studyResult(name)?.stale ?? true)
  return { title: 'Some studies need a run', text: `These have no up-to-date results: ${names.join(', ')}.` }
})
</script>

<template>
  <ScreenPage title="Report" subtitle="The results, with all that a validator needs to repeat them.">
    <div v-if="run.currentResult" class="master-detail layout">
      <div class="stack side">
        <ExportPanel :result="run.currentResult" />
        <AppPanel title="Heading">
          <TextField label="Title" :path="['title']" optional placeholder="Pricing report" />
          <TextField label="Description" :path="['description']" optional :rows="5" />
        </AppPanel>
      </div>
      <ReportPreview v-if="html" :html="html" />
      <ProblemList
        v-else-if="preview.failure.value"
        title="The report could not be made"
        :problems="preview.problems.value"
      />
      <EmptyState v-else title="Laying out the report…" :icon="FileText" />
    </div>
    <ProgressBar v-else-if="run.running" :progress="run.progress" @cancel="run.cancel" />
    <template v-else>
      <ProblemList title="The analysis could not run" :problems="run.problems" />
      <EmptyState :title="lack.title" :icon="FileText">
        {{ lack.text }}
        <template #actions>
          <AppButton kind="primary" :icon="Play" @click="run.start">
            {{ run.result ? 'Run again' : 'Run' }}
          </AppButton>
        </template>
      </EmptyState>
    </template>
  </ScreenPage>
</template>

<style scoped>
.layout {
  flex: 1;
  grid-template-rows: 100%;
  min-height: 0;
}
.side {
  max-height: 100%;
  overflow: auto;
}
</style>
