<script setup lang="ts">
import { nextTick, watch } from 'vue'
import RollHost from '../screens/roll/RollHost.vue'
import { useAnalysisStore } from '../stores/analysis'
import { useNavigationStore } from '../stores/navigation'
import NoticeCorner from './NoticeCorner.vue'
import { SCREEN_VIEWS } from './screens'
import SideRail from './SideRail.vue'
import { useCommands } from './use-commands'
import { useWindowDrop } from './use-window-drop'

const store = useAnalysisStore()
const navigation = useNavigationStore()
const dragging = useWindowDrop()
useCommands()

// The focused control may have been unmounted, so focus the heading; otherwise tabbing restarts at the top of the
// window.
watch(
  () => navigation.screen,
  async () => {
    await nextTick()
    if (document.activeElement === document.body) document.querySelector<HTMLElement>('main h1')?.focus()
  },
)
</script>

<template>
  <div class="app" :class="{ dragging }">
    <SideRail />
    <main>
      <component :is="SCREEN_VIEWS[navigation.screen].view" :key="store.generation" />
    </main>
    <RollHost />
    <NoticeCorner />
  </div>
</template>

<style scoped>
.app {
  display: grid;
  grid-template: 100% / 184px minmax(0, 1fr);
  height: 100%;
}
.dragging::after {
  position: fixed;
  inset: var(--space-1);
  z-index: 10;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-large);
  background: rgb(80 130 240 / 8%);
  content: '';
  pointer-events: none;
}
</style>
