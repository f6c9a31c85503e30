<script setup lang="ts">
/** Ticks some of `names` into the list at `path`. An absent list stands for `implied`. */
import { computed } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import { useAnalysisStore } from '../../stores/analysis'
import { valueAt } from '../../stores/immutable'
import type { FieldProblem } from '../../stores/problems'
import CheckField from '../../ui/CheckField.vue'

const props = defineProps<{ label: string; path: FieldPath; names: string[]; implied?: string[] }>()
const store = useAnalysisStore()

const ticked = computed(
  () => (valueAt(store.analysis, props.path) as string[] | undefined) ?? props.implied ?? [],
)
/** A name that has gone from the analysis stays on offer, so that it can be unticked. */
const offered = computed(() => [...new Set([...props.names, ...ticked.value])])

function tick(name: string, isTicked: boolean): FieldProblem[] {
  const next = offered.value.filter((other) => (other === name ? isTicked : ticked.value.includes(other)))
  if (next.length === 0) return [{ path: props.path, message: 'Keep at least one.' }]
  const isImplied = next.length === props.implied?.length && next.every((one) => props.implied?.includes(one))
  return store.set(props.path, isImplied ? undefined : next, `Change ${props.label}`)
}
</script>

<template>
  <fieldset class="full">
    <legend class="small muted">{{ label }}</legend>
    <div class="row names">
      <CheckField
        v-for="name in offered"
        :key="name"
        :label="name"
        :model-value="ticked.includes(name)"
        :apply="(isTicked) => tick(name, isTicked)"
      />
    </div>
  </fieldset>
</template>

<style scoped>
legend {
  margin-bottom: var(--space-1);
  font-weight: 500;
}
.names {
  gap: var(--space-1) var(--space-4);
  max-height: 96px;
  margin: -3px;
  padding: 3px;
  overflow: auto;
}
</style>
