<script setup lang="ts">
import { X } from '@lucide/vue'
import { useNoticesStore } from '../stores/notices'
import AppButton from '../ui/AppButton.vue'
import AppNotice from '../ui/AppNotice.vue'

const store = useNoticesStore()
</script>

<template>
  <aside class="stack tight" aria-label="Messages" aria-live="polite">
    <AppNotice v-for="{ id, tone, text } in store.notices" :key="id" class="floating" :tone="tone">
      {{ text }}
      <template #actions>
        <AppButton kind="quiet" small :icon="X" label="Dismiss" @click="store.dismiss(id)" />
      </template>
    </AppNotice>
  </aside>
</template>

<style scoped>
aside {
  position: fixed;
  right: var(--space-5);
  bottom: var(--space-5);
  z-index: 20;
  width: 420px;
}
.floating {
  max-height: 40vh;
  overflow: auto;
  box-shadow: var(--shadow-floating);
  white-space: pre-line;
}
</style>
