<script setup lang="ts">
/** The Greeks that came with the prices, for one model and method at a time. */
import { computed, ref } from 'vue'
import { runGreeksExhibits } from '../../src-engine/analysis/exhibits/greeks'
import EmptyState from '../shared/components/EmptyState.vue'
import ExhibitView from '../shared/components/ExhibitView.vue'
import SelectField from '../shared/components/SelectField.vue'
import { useAnalysisStore } from '../shared/stores/analysis'
import { useRunStore } from '../shared/stores/run'

const store = useAnalysisStore()
const run = useRunStore()
const wanted = ref<string>()

const exhibits = computed(() => (run.result ? runGreeksExhibits(store.analysis.trades, run.result) : []))
const shown = computed(
  () => exhibits.value.find(({ title }) => title === wanted.value) ?? exhibits.value.at(0),
)
</script>

<template>
  <template v-if="shown">
    <div v-if="exhibits.length > 1" class="fields">
      <SelectField
        class="wide"
        label="Model and method"
        :model-value="shown.title"
        :options="exhibits.map(({ title }) => title)"
        @update:model-value="wanted = $event"
      />
    </div>
    <ExhibitView :exhibit="shown" first="notes" />
  </template>
  <EmptyState v-else title="The last run gave no Greeks" next="risk">
    The Risk screen computes them for a trade or for the book.
  </EmptyState>
</template>
