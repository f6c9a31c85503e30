<script setup lang="ts">
/** One factor's parameter. A fitted value shows in the empty field, and volatilities by term are summarised. */
import { ChartSpline } from '@lucide/vue'
import { computed } from 'vue'
import { formatNumber } from '../../../src-engine/base/format'
import type { ParameterTerm } from '../../../src-engine/schema/models/model'
import { asNumber } from '../../../src-engine/schema/models/parameter-values'
import { isFitted } from '../../../src-engine/schema/models/terms'
import type { VolPillar } from '../../../src-engine/schema/pillars'
import type { ModelUsed } from '../../../src-engine/schema/results/run-result'
import { describeTermVols } from '../../../src-engine/views/term-vols'
import AppButton from '../../ui/AppButton.vue'
import NumberField from '../../ui/NumberField.vue'
import { useParameters } from './use-parameters'

const props = defineProps<{
  index: number
  factor: string
  term: ParameterTerm & { key: string }
  used?: ModelUsed
}>()
defineEmits<{ editTerms: [] }>()
const { model, pathOf, typed: typedAt, set } = useParameters(props.index)

const label = computed(() => `${props.term.label} of ${props.factor}`)
const typed = computed(() => typedAt(props.factor, props.term.key))
const estimate = computed(() => props.used?.fit?.estimates?.[props.factor]?.[props.term.key])
const pillars = computed(() => {
  const value = typed.value ?? estimate.value
  return Array.isArray(value) ? (value as VolPillar[]) : undefined
})
const written = (value: number, digits = 5): string =>
  formatNumber(props.term.percent ? 100 * value : value, digits)

/** What applies while the field is empty: the fitted value, or the model's default. */
const placeholder = computed(() => {
  const resolved = typed.value === undefined ? props.used?.factors[props.factor]?.[props.term.key] : undefined
  const value = asNumber(estimate.value ?? resolved)
  return value === undefined ? undefined : written(value)
})

const hint = computed(() => {
  if (estimate.value === undefined) return undefined
  const fitted = asNumber(estimate.value)
  if (typed.value !== undefined) return fitted === undefined ? 'Fitted by term' : `Fitted ${written(fitted)}`
  const error = props.used?.fit?.standardErrors?.[props.factor]?.[props.term.key]
  return error === undefined ? undefined : `s.e. ${written(error, 2)}`
})
</script>

<template>
  <div class="cell" :class="{ override: isFitted(model) && typed !== undefined }">
    <button
      v-if="pillars"
      type="button"
      class="control figures"
      :aria-label="`${label} by term: ${describeTermVols(pillars)}`"
      @click="$emit('editTerms')"
    >
      {{ describeTermVols(pillars) }}
    </button>
    <NumberField
      v-else
      :label="label"
      hide-label
      optional
      :percent="term.percent"
      :path="pathOf(factor, term.key)"
      :apply="(value) => set(factor, term, value)"
      :placeholder="placeholder"
      :hint="hint"
    />
    <AppButton
      v-if="term.byTerm"
      kind="quiet"
      :icon="ChartSpline"
      :label="`Edit ${factor} by term`"
      @click="$emit('editTerms')"
    />
  </div>
</template>

<style scoped>
.cell {
  display: flex;
  align-items: start;
  gap: var(--space-1);
}
.cell > :first-child {
  flex: 1;
  min-width: 88px;
}
button.control {
  height: auto;
  min-height: var(--control-height);
  justify-content: end;
  padding-inline: var(--space-2);
  text-align: right;
  white-space: normal;
  cursor: pointer;
}
.cell > :deep(.field > p) {
  text-align: right;
}
/* A fitted value is a result, not a prompt, so it is as dark as any other number. */
.cell > .field :deep(::placeholder) {
  color: var(--text);
  opacity: 1;
}
.cell > .field :deep(input:focus::placeholder) {
  color: var(--text-muted);
}
.override > .control,
.override > .field :deep(.control) {
  background: var(--accent-soft);
}
</style>
