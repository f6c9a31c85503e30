<script setup lang="ts">
/** Problems that block some work, each with a link to the screen where it can be fixed. */
import { computed } from 'vue'
import type { Problem } from '../../src-engine/base/errors'
import { useAnalysisStore } from '../stores/analysis'
import { SCREEN_TITLES, screenOf, useNavigationStore } from '../stores/navigation'
import { reword } from '../stores/problems'
import AppButton from './AppButton.vue'
import AppNotice from './AppNotice.vue'

const MAX_SHOWN = 8
const props = defineProps<{ problems: readonly Problem[]; title?: string }>()
const store = useAnalysisStore()
const navigation = useNavigationStore()

const shown = computed(() =>
  props.problems
    .slice(0, MAX_SHOWN)
    .map((problem) => ({ ...reword(store.analysis, problem), screen: screenOf(problem.path) })),
)
</script>

<template>
  <AppNotice v-if="problems.length > 0" tone="error" :title="title">
    <div v-for="({ message, path, screen }, index) in shown" :key="index" class="problem">
      <span class="spacer">{{ message }}</span>
      <AppButton v-if="screen && screen !== navigation.screen" small @click="navigation.go(screen, path)">
        Open {{ SCREEN_TITLES[screen] }}
      </AppButton>
    </div>
    <p v-if="problems.length > MAX_SHOWN">There are {{ problems.length - MAX_SHOWN }} more.</p>
  </AppNotice>
</template>

<style scoped>
.problem {
  display: flex;
  align-items: baseline;
  gap: var(--space-3);
  white-space: pre-line;
}
.problem + .problem {
  margin-top: var(--space-1);
}
</style>
