<script setup lang="ts">
/** The page of a screen that prices: the button that starts, live progress with Cancel, and the problems that block a run. */
import { ArrowRight, Play } from '@lucide/vue'
import { computed, type Component } from 'vue'
import { screenOf, useNavigationStore } from '../../stores/navigation'
import { useRunStore } from '../../stores/run'
import AppButton from '../../ui/AppButton.vue'
import EmptyState from '../../ui/EmptyState.vue'
import ProblemList from '../../ui/ProblemList.vue'
import ProgressBar from '../../ui/ProgressBar.vue'
import ScreenPage from '../../ui/ScreenPage.vue'
import ZeroRates from '../../ui/ZeroRates.vue'
import NextDayOffer from './NextDayOffer.vue'

defineProps<{ title: string; subtitle: string; icon: Component; action: string }>()
defineEmits<{ start: [] }>()
const navigation = useNavigationStore()
const run = useRunStore()

/** A part of the analysis that has yet to be made on an earlier screen. */
const missing = computed(() =>
  run.obstacles.find(({ path }) => path.length === 1 && screenOf(path) !== 'results'),
)
</script>

<template>
  <ScreenPage :title="title" :subtitle="missing ? undefined : subtitle">
    <template v-if="!missing" #actions>
      <ProgressBar v-if="run.running" class="working" :progress="run.progress" @cancel="run.cancel" />
      <NextDayOffer v-else />
      <AppButton
        kind="primary"
        :icon="Play"
        :disabled="run.running || run.obstacles.length > 0"
        @click="$emit('start')"
      >
        {{ action }}
      </AppButton>
      <AppButton :icon="ArrowRight" @click="navigation.go('report')">Go to Report</AppButton>
    </template>
    <EmptyState v-if="missing" title="Nothing to price yet" :icon="icon" :next="screenOf(missing.path)">
      {{ missing.message }}
    </EmptyState>
    <template v-else>
      <ProblemList title="The analysis cannot run yet" :problems="run.obstacles" />
      <ZeroRates />
      <slot />
    </template>
  </ScreenPage>
</template>

<style scoped>
.working {
  width: min(420px, 34vw);
}
</style>
