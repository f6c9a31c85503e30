<script setup lang="ts">
/** The roll's place in the window, over whichever screen is open: the progress of its reading, then its dialog. */
import { ref, watch } from 'vue'
import { useAnalysisStore } from '../../stores/analysis'
import AppPanel from '../../ui/AppPanel.vue'
import ProgressBar from '../../ui/ProgressBar.vue'
import RollDialog from './RollDialog.vue'
import { useRollStore } from './store'

const roll = useRollStore()
const store = useAnalysisStore()

// The dialog works on the analysis as it found it. It starts afresh after an edit, as when its opening blurs a field.
const edits = ref(0)
watch(
  () => store.analysis,
  () => edits.value++,
)
</script>

<template>
  <RollDialog v-if="roll.subject" :key="edits" :subject="roll.subject" />
  <AppPanel v-else-if="roll.reading" class="reading">
    <ProgressBar :progress="roll.reading" label="Reading files" @cancel="roll.cancel" />
  </AppPanel>
</template>

<style scoped>
.reading {
  position: fixed;
  top: var(--space-5);
  left: calc(50% - 210px);
  z-index: 20;
  width: 420px;
  box-shadow: var(--shadow-floating);
}
</style>
