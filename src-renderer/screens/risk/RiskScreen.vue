<script setup lang="ts">
import { Gauge } from '@lucide/vue'
import { computed } from 'vue'
import { counted } from '../../../src-engine/base/wording'
import type { StudyType } from '../../../src-engine/schema/studies/registry'
import { useAnalysisStore } from '../../stores/analysis'
import type { Tone } from '../../stores/notices'
import { useRunStore } from '../../stores/run'
import AppTabs from '../../ui/AppTabs.vue'
import PricingPage from '../studies/PricingPage.vue'
import StudyShelf from '../studies/StudyShelf.vue'
import { useStudies } from '../studies/use-studies'
import { useTab } from '../studies/use-tab'
import { hasHistories, RISK_TABS, SHIFT_TYPES } from './tabs'

const store = useAnalysisStore()
const run = useRunStore()
const studies = useStudies()

const namesOf = (types: StudyType[]): string[] =>
  store.analysis.studies.filter(({ type }) => types.includes(type)).map(({ name }) => name)

const offersVar = computed(() => namesOf(['value-at-risk']).length > 0 || hasHistories(store.analysis))
const tab = useTab<string>('risk', offersVar.value ? 'value-at-risk' : 'greeks')
const shown = computed(() => RISK_TABS.find(({ value }) => value === tab.value) ?? RISK_TABS[0])

function badgeOf(names: string[]): { badge?: string; tone?: Tone } {
  if (names.some((name) => run.studyFailures.has(name))) return { badge: 'Failed', tone: 'error' }
  return names.some((name) => run.studyResult(name)?.stale) ? { badge: 'Stale', tone: 'warning' } : {}
}

const tabs = computed(() =>
  RISK_TABS.map(({ value, label, types }) => ({ value, label, ...badgeOf(namesOf(types)) })),
)

const subtitle = computed(() => {
  const { trades, market } = store.analysis
  const { date, currency } = market
  return `A book of ${counted(trades.length, 'trade')}${date ? ` on ${date}` : ''}${currency ? `, in ${currency}` : ''}.`
})

/**
 * Runs every study, those in sight first. Of the others, it adds only those that any such book can run, since a study that fails
 * holds up the report.
 */
function computeAll(): void {
  const usual = [
    ...shown.value.types,
    'greeks',
    ...SHIFT_TYPES,
    ...(offersVar.value ? ['value-at-risk'] : []),
  ]
  for (const type of new Set([shown.value, ...RISK_TABS].flatMap(({ types }) => types))) {
    const names = namesOf([type])
    if (names.length > 0) void run.runStudies(names)
    else if (usual.includes(type)) studies.add(type)
  }
}
</script>

<template>
  <PricingPage title="Risk" :subtitle="subtitle" :icon="Gauge" action="Compute all" @start="computeAll">
    <AppTabs v-model="tab" label="Risk views" :tabs="tabs">
      <StudyShelf :key="tab" :types="shown.types" />
    </AppTabs>
  </PricingPage>
</template>
