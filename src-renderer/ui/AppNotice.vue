<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue'
import type { Tone } from '../stores/notices'

withDefaults(defineProps<{ tone?: Tone; title?: string }>(), { tone: 'info', title: undefined })
const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert }
</script>

<template>
  <div class="notice" :class="tone" :role="tone === 'error' ? 'alert' : 'status'">
    <component :is="ICONS[tone]" class="icon" :size="15" aria-hidden="true" />
    <div class="text">
      <strong v-if="title">{{ title }}</strong>
      <div><slot /></div>
    </div>
    <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  gap: var(--space-2);
  padding: var(--space-2) var(--space-3);
  border: 1px solid var(--tone-edge);
  border-radius: var(--radius);
  background: var(--tone-soft);
}
.icon {
  margin-top: 2px;
  color: var(--tone);
}
.text {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}
.text :deep(p + p) {
  margin-top: var(--space-1);
}
.actions {
  align-self: center;
  margin-block: -3px;
}
</style>
