<script setup lang="ts">
/** Says why there is nothing here, and offers the next step: the screen `next`, or the `actions`. */
import { ArrowRight } from '@lucide/vue'
import type { Component } from 'vue'
import { SCREEN_TITLES, useNavigationStore, type ScreenId } from '../stores/navigation'
import AppButton from './AppButton.vue'

defineProps<{ title: string; icon?: Component; next?: ScreenId }>()
const navigation = useNavigationStore()
</script>

<template>
  <div class="empty">
    <span v-if="icon" class="icon"><component :is="icon" :size="22" aria-hidden="true" /></span>
    <h2>{{ title }}</h2>
    <p class="muted"><slot /></p>
    <div class="row">
      <AppButton v-if="next" kind="primary" :icon="ArrowRight" @click="navigation.go(next)">
        Go to {{ SCREEN_TITLES[next] }}
      </AppButton>
      <slot name="actions" />
    </div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: var(--space-2);
  padding: 56px var(--space-5);
  text-align: center;
}
.icon {
  display: grid;
  padding: var(--space-3);
  border-radius: 50%;
  background: var(--accent-soft);
  color: var(--accent);
}
h2 {
  font-size: var(--text-large);
}
p {
  max-width: 460px;
}
.row {
  justify-content: center;
  margin-top: var(--space-2);
}
</style>
