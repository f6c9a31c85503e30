<script setup lang="ts">
import { Download } from '@lucide/vue'
import { ref } from 'vue'
import type { RunResult } from '../../../src-engine/schema/results/run-result'
import { useAnalysisStore } from '../../stores/analysis'
import { useRequest } from '../../stores/use-request'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import { saveExport } from '../../ui/exports'
import ProblemList from '../../ui/ProblemList.vue'

const FORMATS = [
  { format: 'pdf', name: 'PDF', use: 'A4 pages to print and sign' },
  { format: 'html', name: 'HTML', use: 'The same, as one web page' },
  { format: 'xlsx', name: 'Excel', use: 'Every table, with all digits' },
  { format: 'csv', name: 'CSV', use: 'The results as one flat table' },
] as const
type Format = (typeof FORMATS)[number]['format']

const props = defineProps<{ result: RunResult }>()

const store = useAnalysisStore()
const request = useRequest('report')
const exporting = ref<Format>()

async function exportAs(format: Format): Promise<void> {
  if (exporting.value) return
  exporting.value = format
  try {
    const { analysis } = store
    const content = await request.send({
      analysis,
      result: props.result,
      format: format === 'pdf' ? 'html' : format,
    })
    if (content) await saveExport({ name: analysis.title || 'Report', format, content })
  } finally {
    exporting.value = undefined
  }
}
</script>

<template>
  <AppPanel title="Export">
    <div v-for="{ format, name, use } in FORMATS" :key="format" class="stack format">
      <AppButton
        :kind="format === 'pdf' ? 'primary' : undefined"
        :icon="Download"
        :aria-describedby="`export-${format}`"
        :aria-disabled="exporting !== undefined"
        @click="exportAs(format)"
      >
        {{ exporting === format ? 'Exporting…' : `Export ${name}` }}
      </AppButton>
      <p :id="`export-${format}`" class="small muted">{{ use }}</p>
    </div>
    <ProblemList title="The export failed" :problems="request.problems.value" />
  </AppPanel>
</template>

<style scoped>
.format {
  gap: var(--space-1);
  text-align: center;
}
</style>
