<script setup lang="ts">
import { Gauge } from '@lucide/vue'
import { computed } from 'vue'
import { counted } from '../../../src-engine/base/wording'
import { STUDY_DEFINITIONS, studyTypesIn, type StudyType } from '../../../src-engine/schema/studies/registry'
import { useAnalysisStore } from '../../stores/analysis'
import type { Tone } from '../../stores/notices'
import { useRunStore } from '../../stores/run'
import AppTabs from '../../ui/AppTabs.vue'
import PricingPage from '../studies/PricingPage.vue'
import StudyShelf from '../studies/StudyShelf.vue'
import { useStudies } from '../studies/use-studies'
import { useTab } from '../studies/use-tab'

const RISK_TYPES = studyTypesIn('risk')
const store = useAnalysisStore()
const run = useRunStore()
const studies = useStudies()
const tab = useTab<StudyType>('risk', 'greeks')

const namesOf = (type: StudyType): string[] =>
  store.analysis.studies.filter((study) => study.type === type).map(({ name }) => name)

function badgeOf(type: StudyType): { badge?: string; tone?: Tone } {
  if (namesOf(type).some((name) => run.studyFailures.has(name))) return { badge: 'Failed', tone: 'error' }
  return namesOf(type).some((name) => run.studyResult(name)?.stale) ? { badge: 'Stale', tone: 'warning' } : {}
}

const tabs = computed(() =>
  RISK_TYPES.map((type) => ({ value: type, label: STUDY_DEFINITIONS[type].title, ...badgeOf(type) })),
)

/** Runs every view, the one in sight first, and adds those that the analysis lacks. */
function computeAll(): void {
  for (const type of new Set([tab.value, ...RISK_TYPES])) {
    const names = namesOf(type)
    const isOffered = type === tab.value || !STUDY_DEFINITIONS[type].unavailableReason?.(store.analysis)
    if (names.length > 0) void run.runStudies(names)
    else if (isOffered) studies.add(type)
  }
}
</script>

<template>
  <PricingPage
    title="Risk"
    :subtitle="`Greeks and scenarios for a book of ${counted(store.analysis.trades.length, 'trade')}.`"
    :icon="Gauge"
    action="Compute all"
    @start="computeAll"
  >
    <AppTabs v-model="tab" label="Risk views" :tabs="tabs">
      <StudyShelf :key="tab" :types="[tab]" />
    </AppTabs>
  </PricingPage>
</template>
