<script setup lang="ts">
/** A screen's root: its heading and `actions` stay put while the rest scrolls. */
defineProps<{ title: string; subtitle?: string }>()
</script>

<template>
  <div class="page">
    <header>
      <h1 tabindex="-1">{{ title }}</h1>
      <p class="muted truncate spacer">{{ subtitle }}</p>
      <div class="row"><slot name="actions" /></div>
    </header>
    <div class="stack content"><slot /></div>
  </div>
</template>

<style scoped>
.page {
  display: flex;
  flex-direction: column;
  height: 100%;
}
header {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-3);
  min-height: 56px;
  padding: var(--space-2) var(--space-5);
}
header p {
  padding-top: 3px;
}
.content {
  position: relative;
  flex: 1;
  min-height: 0;
  padding: 2px var(--space-5) var(--space-5);
  overflow: auto;
}
.content > :deep(*) {
  flex-shrink: 0;
}
</style>
