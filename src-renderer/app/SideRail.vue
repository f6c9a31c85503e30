<script setup lang="ts">
import { Redo2, Save, Undo2 } from '@lucide/vue'
import { computed } from 'vue'
import { SCREENS } from '../../src-engine/protocol/bridge'
import { useAnalysisStore } from '../stores/analysis'
import { useDocumentStore } from '../stores/document'
import { SCREEN_TITLES, screenOf, useNavigationStore, type ScreenId } from '../stores/navigation'
import { useRunStore } from '../stores/run'
import AppButton from '../ui/AppButton.vue'
import ProgressBar from '../ui/ProgressBar.vue'
import { SCREEN_VIEWS } from './screens'

const store = useAnalysisStore()
const file = useDocumentStore()
const navigation = useNavigationStore()
const run = useRunStore()

const counts = computed<Partial<Record<ScreenId, number>>>(() => {
  const { market, models, trades } = store.analysis
  return {
    market: market.assets.length + market.currencies.length,
    models: models.length,
    trades: trades.length,
  }
})
const screensWithProblems = computed(() => new Set(store.problems.map((problem) => screenOf(problem.path))))
</script>

<template>
  <header class="rail">
    <div class="brand">
      <svg viewBox="0 0 24 24" width="22" height="22" aria-hidden="true">
        <rect width="24" height="24" rx="6" />
        <path d="M5 16h6l8-9" />
      </svg>
      Quantoscope
    </div>
    <nav aria-label="Screens">
      <div v-for="screen in SCREENS" :key="screen" class="stop">
        <button
          type="button"
          :aria-describedby="`rail-${screen}`"
          :aria-current="screen === navigation.screen ? 'page' : undefined"
          @click="navigation.go(screen)"
        >
          <component :is="SCREEN_VIEWS[screen].icon" :size="16" aria-hidden="true" />
          {{ SCREEN_TITLES[screen] }}
        </button>
        <span :id="`rail-${screen}`" class="state">
          <span v-if="screensWithProblems.has(screen)" class="badge error">Check</span>
          <span v-else-if="screen === 'results' && run.stale" class="badge warning">Stale</span>
          <span v-else-if="counts[screen]" class="small muted figures">{{ counts[screen] }}</span>
        </span>
      </div>
    </nav>
    <span class="spacer" />
    <ProgressBar
      v-if="run.running && navigation.screen !== 'results' && navigation.screen !== 'risk'"
      class="inset"
      :progress="run.progress"
      label="Run"
      @cancel="run.cancel()"
    />
    <div class="file">
      <div class="inset">
        <strong class="truncate" :title="file.name">{{ file.name }}</strong>
        <span class="small muted">{{
          file.edited ? 'Unsaved changes' : file.fileName ? 'Saved' : 'No changes'
        }}</span>
      </div>
      <div class="row">
        <AppButton kind="quiet" :icon="Save" @click="file.save('save')">Save</AppButton>
        <span class="spacer" />
        <AppButton
          kind="quiet"
          :icon="Undo2"
          :label="store.undoLabel ? `Undo: ${store.undoLabel}` : 'Undo'"
          :disabled="!store.undoLabel"
          @click="store.undo()"
        />
        <AppButton
          kind="quiet"
          :icon="Redo2"
          :label="store.redoLabel ? `Redo: ${store.redoLabel}` : 'Redo'"
          :disabled="!store.redoLabel"
          @click="store.redo()"
        />
      </div>
    </div>
  </header>
</template>

<style scoped>
.rail {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
  padding: 0 var(--space-2) var(--space-2);
  border-right: 1px solid var(--border);
  background: var(--rail);
}
.brand {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-2);
  height: 56px;
  margin-bottom: -6px;
  padding: 0 7px;
  font-size: var(--text-large);
  font-weight: 650;
  letter-spacing: -0.015em;
}
.brand rect {
  fill: var(--accent);
}
.brand path {
  fill: none;
  stroke: var(--on-accent);
  stroke-width: 2.2;
  stroke-linecap: round;
  stroke-linejoin: round;
}
nav {
  display: grid;
  gap: 2px;
}
.stop {
  position: relative;
  display: grid;
  align-items: center;
}
.state {
  position: absolute;
  right: 10px;
  pointer-events: none;
}
nav button {
  display: flex;
  align-items: center;
  gap: 10px;
  height: 32px;
  padding: 0 10px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: var(--text-muted);
  font-weight: 520;
  text-align: left;
  cursor: pointer;
}
nav button:hover {
  color: var(--text);
}
nav button[aria-current] {
  background: var(--rail-current);
  box-shadow: var(--shadow);
  color: var(--text);
}
nav button[aria-current] svg {
  color: var(--accent);
}
.inset {
  padding: var(--space-2);
}
.file {
  border-top: 1px solid var(--border);
}
.file strong {
  display: block;
}
.file .row {
  gap: 0;
}
</style>
