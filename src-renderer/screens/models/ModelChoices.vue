<script setup lang="ts">
import { MODELS, type ModelType } from '../../../src-engine/schema/models/registry'

defineEmits<{ choose: [type: ModelType] }>()
</script>

<template>
  <div class="stack tight">
    <button
      v-for="({ title, purpose }, type) in MODELS"
      :key="type"
      type="button"
      @click="$emit('choose', type)"
    >
      <strong>{{ title }}</strong>
      <span class="small muted">{{ purpose }}</span>
    </button>
  </div>
</template>

<style scoped>
button {
  display: grid;
  padding: var(--space-2) var(--space-3);
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  text-align: left;
  cursor: pointer;
}
button:hover {
  border-color: var(--accent);
}
</style>
