<script setup lang="ts">
/** A control's label above it, and its error or hint below. */
defineProps<{ id: string; label: string; hint?: string; error?: string; hideLabel?: boolean }>()
</script>

<template>
  <div class="field" :class="{ invalid: error }">
    <label :for="id" :class="{ 'visually-hidden': hideLabel }">{{ label }}</label>
    <slot />
    <p v-if="error" :id="`${id}-note`" class="small refusal" role="alert">{{ error }}</p>
    <p v-else-if="hint" :id="`${id}-note`" class="small muted">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}
label {
  color: var(--text-muted);
  font-size: var(--text-small);
  font-weight: 500;
}
p {
  line-height: 1.35;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}
.refusal {
  color: var(--danger);
}
</style>
