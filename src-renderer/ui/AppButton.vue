<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{
  kind?: 'primary' | 'quiet' | 'danger'
  icon?: Component
  /** Names a button that shows its icon alone. */
  label?: string
  small?: boolean
}>()
</script>

<template>
  <button
    type="button"
    :class="[kind, { compact: small, square: !$slots.default }]"
    :aria-label="label"
    :title="label"
  >
    <component :is="icon" v-if="icon" :size="small ? 13 : 15" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 var(--space-3);
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface);
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}
button:hover:enabled {
  background: var(--surface-hover);
}
button:disabled {
  opacity: 0.45;
  cursor: default;
}
.primary {
  border-color: transparent;
  background: var(--accent);
  color: var(--on-accent);
}
.primary:hover:enabled {
  background: var(--accent-hover);
}
.quiet {
  padding: 0 var(--space-2);
  border-color: transparent;
  background: none;
  color: var(--text-muted);
}
.danger {
  color: var(--danger);
}
.compact {
  --control-height: 24px;
  gap: var(--space-1);
  padding: 0 var(--space-2);
  font-size: var(--text-small);
}
.square {
  width: var(--control-height);
  padding: 0;
}
</style>
