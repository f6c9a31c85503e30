<script setup lang="ts">
/** A drop target for market files. The whole window handles the drop; the Market screen gets them by `onFilesSent`. */
import { FileUp } from '@lucide/vue'
import { useNavigationStore } from '../stores/navigation'
import AppButton from './AppButton.vue'

const navigation = useNavigationStore()

async function choose(): Promise<void> {
  navigation.offeredFiles = await window.quantoscope.chooseFiles('market')
}
</script>

<template>
  <div class="zone">
    <FileUp class="icon" :size="26" :stroke-width="1.6" aria-hidden="true" />
    <h2>Drop your market files here</h2>
    <p class="muted">
      Histories, curves, dividends, option chains, volatility grids and correlations, as CSV or Excel.
    </p>
    <AppButton kind="primary" @click="choose">Choose files…</AppButton>
  </div>
</template>

<style scoped>
.zone {
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: var(--space-1);
  padding: var(--space-5);
  border: 1.5px dashed var(--border-strong);
  border-radius: var(--radius-large);
  background: var(--surface);
  text-align: center;
}
.icon {
  color: var(--accent);
}
h2 {
  font-size: var(--text-large);
}
p {
  margin-bottom: var(--space-2);
}
</style>
