<script setup lang="ts">
import AppNotice from '../../ui/AppNotice.vue'

withDefaults(defineProps<{ notes?: string[]; warnings?: string[] }>(), {
  notes: () => [],
  warnings: () => [],
})
</script>

<template>
  <AppNotice v-if="warnings.length > 0" tone="warning">
    <p v-for="(warning, index) in warnings" :key="index">{{ warning }}</p>
  </AppNotice>
  <ul v-if="notes.length > 0" class="small muted">
    <li v-for="(note, index) in notes" :key="index">{{ note }}</li>
  </ul>
</template>
