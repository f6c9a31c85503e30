<script setup lang="ts">
/** Labelled figures side by side, such as a curve's quotes. A long run scrolls. */
defineProps<{ caption: string; values: { label: string; text: string }[] }>()
</script>

<template>
  <div>
    <h3 class="small muted">{{ caption }}</h3>
    <div class="strip" role="group" tabindex="0" :aria-label="caption">
      <dl>
        <div v-for="({ label, text }, index) in values" :key="index">
          <dt class="small muted">{{ label }}</dt>
          <dd class="figures">{{ text }}</dd>
        </div>
      </dl>
    </div>
  </div>
</template>

<style scoped>
h3 {
  margin-bottom: var(--space-1);
  font-weight: 500;
}
.strip {
  overflow-x: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
dl {
  display: flex;
  margin: 0;
}
dl > div {
  padding: var(--space-1) var(--space-3);
  text-align: right;
  white-space: nowrap;
}
dd {
  margin: 0;
}
</style>
