<script setup lang="ts">
/** The Greeks that came with the prices, for one model and method at a time. */
import { computed, ref } from 'vue'
import { runGreeksSections } from '../../../src-engine/views/greeks'
import { useAnalysisStore } from '../../stores/analysis'
import { useRunStore } from '../../stores/run'
import EmptyState from '../../ui/EmptyState.vue'
import SectionView from '../../ui/SectionView.vue'
import SelectField from '../../ui/SelectField.vue'

const store = useAnalysisStore()
const run = useRunStore()
const wanted = ref<string>()

const sections = computed(() => (run.result ? runGreeksSections(store.analysis.trades, run.result) : []))
const shown = computed(
  () => sections.value.find(({ title }) => title === wanted.value) ?? sections.value.at(0),
)
</script>

<template>
  <template v-if="shown">
    <div v-if="sections.length > 1" class="fields">
      <SelectField
        class="wide"
        label="Model and method"
        :model-value="shown.title"
        :options="sections.map(({ title }) => title)"
        @update:model-value="wanted = $event"
      />
    </div>
    <SectionView :section="shown" first="notes" />
  </template>
  <EmptyState v-else title="The last run gave no Greeks" next="risk">
    The Risk screen computes them for a trade or for the book.
  </EmptyState>
</template>
