<script setup lang="ts">
/** Edits the method at `index`, or creates one if there is none there. */
import { computed, ref, shallowRef, useTemplateRef } from 'vue'
import type { Problem } from '../../../src-engine/base/errors'
import { checkMethod } from '../../../src-engine/schema/check-method'
import { ESTIMATORS, SAMPLERS, type EstimatorName, type Method } from '../../../src-engine/schema/methods'
import { focusInvalidField } from '../../composables/use-field'
import { useAnalysisStore } from '../../stores/analysis'
import { unusedName } from '../../stores/names'
import { renameEntry } from '../../stores/references'
import AppButton from '../../ui/AppButton.vue'
import AppDialog from '../../ui/AppDialog.vue'
import NumberField from '../../ui/NumberField.vue'
import ProblemList from '../../ui/ProblemList.vue'
import SelectField from '../../ui/SelectField.vue'
import TextField from '../../ui/TextField.vue'
import { pointChoices, randomizationChoices, recomposed } from './compose'
import type { Coverage } from './coverage'
import { ESTIMATOR_LABELS, SAMPLER_LABELS, samplerOf, sampleUnit } from './ready-made'

const DEFAULT = { value: undefined, label: 'Default' }
const CONSTRUCTION_OPTIONS = [
  { value: undefined, label: 'Best for the trade' },
  { value: 'cholesky', label: 'Cholesky' },
  { value: 'bridge', label: 'Brownian bridge' },
  { value: 'pca', label: 'Principal components' },
] as const
const INVERSE_OPTIONS = [
  { value: 'wichura', label: 'Wichura' },
  { value: 'moro', label: 'Moro' },
] as const
const RANDOMIZATION_LABELS = {
  shift: 'Shift',
  permutation: 'Digit permutation',
  nested: 'Nested scrambling',
  linear: 'Linear scrambling',
}

const props = defineProps<{ index: number; coverage: Record<EstimatorName, Coverage> }>()
const emit = defineEmits<{ close: [] }>()
const store = useAnalysisStore()
const form = useTemplateRef<HTMLElement>('form')
const existing = store.analysis.methods.at(props.index)
const others = store.analysis.methods.filter((other) => other !== existing)
const method = ref<Method>({
  ...(existing ?? { name: unusedName('My method', others), estimator: 'direct' }),
})
const refused = shallowRef<Problem[]>([])

const sampler = computed(() => samplerOf(method.value))
const isSized = computed(() => method.value.estimator !== 'auto')
const randomizations = computed(() => randomizationChoices(method.value))
const sizes = computed(() => pointChoices(method.value))
const estimatorOptions = ESTIMATORS.filter(
  (name) => props.coverage[name].offered || name === existing?.estimator,
).map((value) => ({ value, label: ESTIMATOR_LABELS[value] }))
const samplerOptions = computed(() => [
  ...(isSized.value ? [] : [{ value: undefined, label: 'Best for the trade' }]),
  ...SAMPLERS.map((value) => ({ value, label: SAMPLER_LABELS[value] })),
])

const errors = computed(() => {
  const found: Partial<Record<keyof Method, string>> = {}
  checkMethod(method.value, ([field], predicate) => (found[field as keyof Method] = `This ${predicate}.`))
  if (others.some(({ name }) => name === method.value.name)) found.name = 'Another method has this name.'
  return found
})

function keep(): void {
  if (focusInvalidField(form.value)) return
  refused.value = store.edit(existing ? 'Change method' : 'Add method', (draft) => {
    if (existing) renameEntry(draft, 'method', props.index, method.value.name)
    draft.methods[props.index] = { ...method.value }
  })
  if (refused.value.length === 0) emit('close')
}
</script>

<template>
  <AppDialog :title="existing ? 'Edit method' : 'Compose a method'" @close="emit('close')">
    <div ref="form" class="fields">
      <TextField v-model="method.name" class="full" label="Name" :error="errors.name" />
      <SelectField
        label="Estimator"
        hint="What is averaged"
        :model-value="method.estimator"
        :options="estimatorOptions"
        @update:model-value="method = recomposed(method, { estimator: $event })"
      />
      <SelectField
        v-if="method.estimator !== 'closed-form'"
        label="Sampler"
        hint="Where the normals come from"
        :model-value="sampler"
        :options="samplerOptions"
        @update:model-value="method = recomposed(method, { sampler: $event })"
      />
      <template v-if="sampler && isSized">
        <NumberField
          v-model="method.samples"
          label="Samples"
          :unit="sampleUnit(sampler)"
          :error="errors.samples"
          placeholder="Default"
          integer
          optional
        />
        <SelectField
          v-if="sizes"
          v-model="method.points"
          label="Points in a copy"
          :options="[DEFAULT, ...sizes.map((value) => ({ value, label: value.toLocaleString('en-US') }))]"
          :error="errors.points"
        />
        <NumberField
          v-else-if="sampler === 'halton'"
          v-model="method.points"
          label="Points in a copy"
          placeholder="Default"
          integer
          optional
        />
      </template>
      <template v-if="randomizations.length > 0">
        <SelectField
          label="Randomisation"
          :model-value="method.randomization ?? randomizations[0]"
          :options="randomizations.map((value) => ({ value, label: RANDOMIZATION_LABELS[value] }))"
          :error="errors.randomization"
          @update:model-value="method.randomization = $event"
        />
        <SelectField
          label="Inverse normal"
          :model-value="method.inverse ?? 'wichura'"
          :options="INVERSE_OPTIONS"
          @update:model-value="method.inverse = $event"
        />
      </template>
      <SelectField
        v-if="sampler"
        v-model="method.construction"
        label="Path construction"
        :options="CONSTRUCTION_OPTIONS"
      />
    </div>
    <ProblemList :problems="refused" />
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton kind="primary" @click="keep">{{ existing ? 'Apply' : 'Add method' }}</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.fields {
  grid-template-columns: 1fr 1fr;
}
</style>
