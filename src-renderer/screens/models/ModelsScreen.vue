<script setup lang="ts">
import { ArrowRight, ChartCandlestick, Plus, Sigma } from '@lucide/vue'
import { computed, ref } from 'vue'
import { capitalised } from '../../../src-engine/base/wording'
import { MODELS, type Model, type ModelType } from '../../../src-engine/schema/models/registry'
import { describeSource } from '../../../src-engine/schema/models/terms'
import { useAnalysisStore } from '../../stores/analysis'
import { unusedName } from '../../stores/names'
import { useNavigationStore } from '../../stores/navigation'
import { useNoticesStore } from '../../stores/notices'
import AppButton from '../../ui/AppButton.vue'
import AppDialog from '../../ui/AppDialog.vue'
import AppPanel from '../../ui/AppPanel.vue'
import EmptyState from '../../ui/EmptyState.vue'
import ItemList from '../../ui/ItemList.vue'
import ScreenPage from '../../ui/ScreenPage.vue'
import ZeroRates from '../../ui/ZeroRates.vue'
import { factorsOf, newModel } from './model-edits'
import ModelChoices from './ModelChoices.vue'
import ModelEditor from './ModelEditor.vue'

const store = useAnalysisStore()
const notices = useNoticesStore()
const navigation = useNavigationStore()
const [section, place] = navigation.target
const picked = ref(section === 'models' && typeof place === 'number' ? place : 0)
const choosing = ref(false)

const models = computed(() => store.analysis.models)
const chosen = computed({
  get: () => Math.max(0, Math.min(picked.value, models.value.length - 1)),
  set: (index) => (picked.value = index),
})
const hasFactors = computed(() => factorsOf(store.analysis.market).length > 0)

function add(model: Model): void {
  const name = unusedName(model.name, models.value)
  const [refusal] = store.edit('Add model', (draft) => draft.models.push({ ...model, name }))
  if (refusal) notices.show('error', refusal.message)
  else picked.value = models.value.length - 1
}

function addNew(type: ModelType): void {
  choosing.value = false
  add(newModel(MODELS[type].title, type, store.analysis.market))
}

function detail(model: Model): string {
  const [title, source] = [MODELS[model.type].title, describeSource(model)]
  return model.name.includes(title) ? capitalised(source) : `${title}, ${source}`
}
</script>

<template>
  <ScreenPage title="Models" subtitle="Fit volatilities and correlations to the market's data, or type them.">
    <template v-if="models.length > 0" #actions>
      <AppButton :icon="Plus" @click="choosing = true">Add model</AppButton>
      <AppButton kind="primary" :icon="ArrowRight" @click="navigation.go('trades')">Go to Trades</AppButton>
    </template>
    <ZeroRates v-if="models.length > 0" />
    <div v-if="models.length > 0" class="master-detail">
      <AppPanel flush class="list">
        <ItemList v-model="chosen" label="Models" :items="models" :detail="detail" />
      </AppPanel>
      <!-- Removing a model puts another at its index, which must not inherit its fit. -->
      <ModelEditor :key="`${chosen} of ${models.length}`" :index="chosen" @add="add" />
    </div>
    <EmptyState v-else-if="!hasFactors" title="Nothing to model yet" :icon="ChartCandlestick" next="market">
      A model describes how assets and currencies move. Add those first.
    </EmptyState>
    <div v-else class="stack first">
      <EmptyState title="Choose a model" :icon="Sigma">
        Each trade is priced under every model that you add.
      </EmptyState>
      <ModelChoices @choose="addNew" />
    </div>
    <AppDialog v-if="choosing" title="Add a model" @close="choosing = false">
      <ModelChoices @choose="addNew" />
    </AppDialog>
  </ScreenPage>
</template>

<style scoped>
.master-detail {
  grid-template-columns: clamp(180px, 17%, 280px) minmax(0, 1fr);
}
.list {
  position: sticky;
  top: 0;
}
.list :deep([role='listbox']) {
  max-height: 70vh;
}
.first {
  width: min(100%, 560px);
  margin-inline: auto;
}
</style>
