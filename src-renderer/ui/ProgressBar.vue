<script setup lang="ts">
/** The progress of running work, with its Cancel button. */
import type { Progress } from '../../src-engine/schema/results/row'
import AppButton from './AppButton.vue'

defineProps<{ progress?: Progress; label?: string }>()
defineEmits<{ cancel: [] }>()
</script>

<template>
  <div class="progress">
    <div class="stack">
      <span class="small muted truncate">{{ progress?.label ?? label ?? 'Starting…' }}</span>
      <progress :value="progress?.fraction ?? 0" :aria-label="label ?? 'Progress'" />
    </div>
    <AppButton small @click="$emit('cancel')">Cancel</AppButton>
  </div>
</template>

<style scoped>
.progress {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  min-width: 0;
}
.stack {
  flex: 1;
  gap: var(--space-1);
}
progress {
  width: 100%;
  height: 4px;
  overflow: hidden;
  border-radius: 2px;
  appearance: none;
}
progress::-webkit-progress-bar {
  background: var(--border);
}
progress::-webkit-progress-value {
  background: var(--accent);
  transition: width 0.15s;
}
</style>
