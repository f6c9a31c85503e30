<script setup lang="ts">
/** The trades that a study keeps out of the book, to show what adding each would do. */
import { X } from '@lucide/vue'
import { computed } from 'vue'
import type { FieldPath } from '../../../../src-engine/base/errors'
import { useAnalysisStore } from '../../../stores/analysis'
import type { FieldProblem } from '../../../stores/problems'
import AppButton from '../../../ui/AppButton.vue'
import SelectField from '../../../ui/SelectField.vue'

const props = defineProps<{ candidates: string[]; path: FieldPath }>()
const store = useAnalysisStore()

const options = computed(() => [
  { value: undefined, label: 'Choose a trade…' },
  ...store.analysis.trades.map(({ name }) => name).filter((name) => !props.candidates.includes(name)),
])

function keep(names: string[]): FieldProblem[] {
  return store.set(props.path, names.length > 0 ? names : undefined, 'Change candidates')
}
</script>

<template>
  <SelectField
    label="Treat as a candidate"
    :options="options"
    :apply="(name) => keep(name === undefined ? candidates : [...candidates, name])"
  />
  <div v-if="candidates.length > 0" class="row full" role="group" aria-label="Candidates">
    <span class="small muted">Kept out of the book, then added one at a time:</span>
    <AppButton
      v-for="name in candidates"
      :key="name"
      small
      :icon="X"
      :label="`Put ${name} back in the book`"
      @click="keep(candidates.filter((other) => other !== name))"
    >
      {{ name }}
    </AppButton>
  </div>
</template>
