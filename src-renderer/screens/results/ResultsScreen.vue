<script setup lang="ts">
import { ChartLine } from '@lucide/vue'
import { computed, watch } from 'vue'
import { counted } from '../../../src-engine/base/wording'
import { isPriced } from '../../../src-engine/schema/results/row'
import { studyTypesIn } from '../../../src-engine/schema/studies/registry'
import { lifeCycleSection } from '../../../src-engine/views/life-cycle'
import { useAnalysisStore } from '../../stores/analysis'
import { useNavigationStore } from '../../stores/navigation'
import { useRunStore } from '../../stores/run'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import AppTabs from '../../ui/AppTabs.vue'
import ProblemList from '../../ui/ProblemList.vue'
import MethodPicker from '../methods/MethodPicker.vue'
import RunSettings from '../methods/RunSettings.vue'
import PricingPage from '../studies/PricingPage.vue'
import StudyShelf from '../studies/StudyShelf.vue'
import { useTab } from '../studies/use-tab'
import GreeksTab from './GreeksTab.vue'
import LifeCycleTab from './LifeCycleTab.vue'
import LiveRun from './LiveRun.vue'
import MethodComparisonTab from './MethodComparisonTab.vue'
import ModelComparisonTab from './ModelComparisonTab.vue'
import PricesTab from './PricesTab.vue'

const TAB_LABELS = {
  prices: 'Prices',
  life: 'Life cycle',
  greeks: 'Greeks',
  methods: 'Compare methods',
  models: 'Compare models',
  studies: 'Studies',
  setup: 'Methods and settings',
}
type Tab = keyof typeof TAB_LABELS
/** The tabs that show the last run itself. Studies carry their own stale marks. */
const RUN_TABS: Tab[] = ['prices', 'life', 'greeks', 'methods']

const store = useAnalysisStore()
const run = useRunStore()
const navigation = useNavigationStore()
const tab = useTab<Tab>('results', 'prices')

const hasGreeks = computed(() => run.result?.results.some((row) => isPriced(row) && row.greeks) ?? false)
// Stale results get no amounts for positions, since the quantities may have changed since the run.
const lifeCycle = computed(
  () =>
    run.result &&
    lifeCycleSection(run.stale ? [] : store.analysis.trades, run.result.results, run.result.market.currency),
)
const tabs = computed(() =>
  (Object.keys(TAB_LABELS) as Tab[])
    .filter((value) => value !== 'greeks' || hasGreeks.value || tab.value === value)
    .filter((value) => value !== 'life' || lifeCycle.value || tab.value === value)
    .map((value) => ({ value, label: TAB_LABELS[value] })),
)
const size = computed(() => {
  const { trades, models, methods } = store.analysis
  return `${counted(trades.length, 'trade')} × ${counted(models.length, 'model')} × ${counted(methods.length, 'method')}`
})

const [section] = navigation.target
if (section === 'methods' || section === 'settings' || store.analysis.methods.length === 0)
  tab.value = 'setup'

// A run may also start from the menu.
watch(
  () => run.pricing,
  (pricing) => pricing && tab.value === 'setup' && (tab.value = 'prices'),
)
</script>

<template>
  <PricingPage title="Results" :subtitle="size" :icon="ChartLine" action="Run" @start="run.start">
    <ProblemList v-if="run.obstacles.length === 0" title="The run did not finish" :problems="run.problems" />
    <AppTabs v-model="tab" label="Results" :tabs="tabs">
      <AppNotice v-if="run.stale && !run.pricing && RUN_TABS.includes(tab)" tone="warning">
        Stale: the inputs have changed since these numbers were made.
        <template #actions><AppButton small @click="run.start">Update</AppButton></template>
      </AppNotice>
      <LiveRun v-if="run.pricing && RUN_TABS.includes(tab)" />
      <PricesTab v-else-if="tab === 'prices'" @set-up="tab = 'setup'" />
      <LifeCycleTab v-else-if="tab === 'life'" :section="lifeCycle" />
      <GreeksTab v-else-if="tab === 'greeks'" />
      <MethodComparisonTab v-else-if="tab === 'methods'" />
      <ModelComparisonTab v-else-if="tab === 'models'" />
      <StudyShelf
        v-else-if="tab === 'studies' && store.analysis.methods.length > 0"
        :types="studyTypesIn('methods')"
      />
      <template v-else>
        <MethodPicker />
        <RunSettings />
      </template>
    </AppTabs>
  </PricingPage>
</template>
