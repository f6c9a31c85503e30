<script setup lang="ts">
/** A card with a heading, and `actions` beside it. `flush` lets a table or a list reach its edges. */
defineProps<{ title?: string; subtitle?: string; flush?: boolean }>()
</script>

<template>
  <section class="panel">
    <header v-if="title || $slots.actions">
      <div class="spacer">
        <h2 v-if="title">{{ title }}</h2>
        <p v-if="subtitle" class="small muted">{{ subtitle }}</p>
      </div>
      <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
    </header>
    <div class="stack body" :class="{ flush }"><slot /></div>
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  min-width: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  box-shadow: var(--shadow);
}
header {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  min-height: 42px;
  padding: var(--space-2) var(--space-3) var(--space-2) var(--space-4);
  overflow-wrap: anywhere;
}
.actions {
  gap: var(--space-1);
}
.body {
  flex: 1;
  gap: var(--space-3);
  min-height: 0;
  padding: var(--space-4);
}
header + .body {
  padding-top: 0;
}
.body.flush {
  gap: 0;
  padding: 0;
  overflow: hidden;
  border-radius: 0 0 var(--radius-large) var(--radius-large);
}
</style>
