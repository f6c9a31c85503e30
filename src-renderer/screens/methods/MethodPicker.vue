<script setup lang="ts">
/** The methods of the analysis. It offers only estimators that can price some trade under some model. */
import { Pencil, Plus, Trash2 } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import type { Method } from '../../../src-engine/schema/methods'
import { useEntries } from '../../composables/use-entries'
import { useAnalysisStore } from '../../stores/analysis'
import { unusedName } from '../../stores/names'
import type { FieldProblem } from '../../stores/problems'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import CheckField from '../../ui/CheckField.vue'
import ProblemList from '../../ui/ProblemList.vue'
import { coverageByEstimator } from './coverage'
import MethodDialog from './MethodDialog.vue'
import { kindOf, READY_MADE, summaryOf } from './ready-made'

const store = useAnalysisStore()
const entries = useEntries('method')
/** The index of the method in the dialog: one past the last for a new one. */
const editing = shallowRef<number>()

const methods = computed(() => store.analysis.methods)
const coverage = computed(() => coverageByEstimator(store.analysis))
const groups = computed(() =>
  READY_MADE.map((group) => ({
    title: group.title,
    offered: group.methods.filter((method) => coverage.value[method.estimator].offered),
  })).filter((group) => group.offered.length > 0),
)

const placeOf = (method: Method): number =>
  methods.value.findLastIndex((used) => kindOf(used) === kindOf(method))

function tick(method: Method, ticked: boolean): FieldProblem[] {
  if (ticked) {
    const name = unusedName(method.name, methods.value)
    return store.edit('Add method', (draft) => draft.methods.push({ ...method, name }))
  }
  while (placeOf(method) >= 0) entries.remove(placeOf(method))
  return []
}

function shortfall({ estimator }: Method): string | undefined {
  const { priced, pairs, reason } = coverage.value[estimator]
  if (priced === pairs) return undefined
  return priced === 0 ? reason : `Gives ${priced} of the ${pairs} prices. ${reason}`
}
</script>

<template>
  <AppPanel title="Methods" subtitle="Each trade is priced under each model by each method that you tick.">
    <template #actions>
      <AppButton small :icon="Plus" @click="editing = methods.length">Compose…</AppButton>
    </template>
    <div class="groups">
      <fieldset v-for="{ title, offered } in groups" :key="title" class="stack tight">
        <legend class="small muted">{{ title }}</legend>
        <CheckField
          v-for="method in offered"
          :key="method.name"
          :label="method.name"
          :model-value="placeOf(method) >= 0"
          :apply="(ticked) => tick(method, ticked)"
        />
      </fieldset>
    </div>
    <ul aria-label="Methods in this analysis">
      <li v-for="(method, index) in methods" :key="index">
        <div class="spacer">
          <strong>{{ method.name }}</strong>
          <span class="small muted summary">{{ summaryOf(method) }}</span>
          <p v-if="shortfall(method)" class="small shortfall">{{ shortfall(method) }}</p>
        </div>
        <AppButton
          kind="quiet"
          small
          :icon="Pencil"
          :label="`Edit ${method.name}`"
          @click="editing = index"
        />
        <AppButton
          kind="quiet"
          small
          :icon="Trash2"
          :label="`Remove ${method.name}`"
          @click="entries.remove(index)"
        />
      </li>
      <li v-if="methods.length === 0" class="muted">Tick a method. Auto suits every trade.</li>
    </ul>
    <ProblemList :problems="store.problemsAt(['methods'])" />
    <MethodDialog
      v-if="editing !== undefined"
      :index="editing"
      :coverage="coverage"
      @close="editing = undefined"
    />
  </AppPanel>
</template>

<style scoped>
.groups {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(155px, 1fr));
  gap: var(--space-3);
}
.groups fieldset {
  gap: var(--space-1);
}
legend {
  margin-bottom: var(--space-1);
}
ul {
  margin-bottom: calc(-1 * var(--space-2));
  padding: 0;
}
li {
  display: flex;
  align-items: center;
  padding: var(--space-1) 0;
  border-top: 1px solid var(--border);
  overflow-wrap: anywhere;
}
.summary {
  margin-left: var(--space-2);
}
.shortfall {
  color: var(--warning);
}
</style>
