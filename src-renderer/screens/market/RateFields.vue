<script setup lang="ts">
/** An interest rate: flat, from a history, or a curve, whose pillars are in `RateCurve`. It belongs in a `.fields` grid. */
import { computed } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import { percent } from '../../../src-engine/base/wording'
import type { RateStatus } from '../../../src-engine/protocol/market-review'
import type { Rate } from '../../../src-engine/schema/market'
import { useAnalysisStore } from '../../stores/analysis'
import type { FieldProblem } from '../../stores/problems'
import NumberField from '../../ui/NumberField.vue'
import { optionsOf } from '../../ui/options'
import SelectField from '../../ui/SelectField.vue'
import { announceDropped } from './dropped'
import { CURVE_BASES, RATE_BASES, RATE_UNITS } from './rate-bases'
import { isCurve, RATE_KINDS, rateContents, rateKindOf, type RateKind } from './rate-kinds'
import StatusRemarks from './StatusRemarks.vue'

const props = defineProps<{ label: string; path: FieldPath; rate: Rate; found?: RateStatus }>()
const store = useAnalysisStore()
const at = (field: string): FieldPath => [...props.path, field]
/** To a ten-thousandth of a percent. */
const rounded = (rate: number): number => Math.round(rate * 1e6) / 1e6
const shown = computed(() => props.found?.value && rounded(props.found.value))
const kind = computed(() => rateKindOf(props.rate))
/** The other kinds come with a file. */
const kinds = computed(() =>
  optionsOf(RATE_KINDS).filter(({ value }) => ['flat', 'zero', kind.value].includes(value)),
)

/** The typed rate starts from the one in use. */
function setKind(next: RateKind): FieldProblem[] {
  const { rate, label, found } = props
  const flat = typeof rate === 'number' ? rate : (shown.value ?? 0)
  const pillars = kind.value === 'file' ? found?.curve?.pillars : undefined
  const zero = pillars?.map(({ time, zero: own }) => ({ time, rate: rounded(own) })) ?? [
    { time: 1, rate: flat },
  ]
  const refused = store.set(props.path, next === 'flat' ? flat : { zero }, `Change ${label}`)
  const outcome =
    next === 'flat' && isCurve(rate) ? `The rate is now ${percent(flat)} at every term.` : undefined
  if (refused.length === 0) announceDropped(label, rateContents(rate), outcome)
  return refused
}
</script>

<template>
  <SelectField label="Rates" :model-value="kind" :options="kinds" :apply="setKind" />
  <NumberField
    v-if="kind === 'flat'"
    class="wide"
    :label="label"
    :path="path"
    percent
    :hint="rate === 0 ? 'Zero so far. Type it, or drop a file of rates.' : 'Annual, continuously compounded.'"
  />
  <NumberField v-if="kind === 'history'" :label="label" :model-value="shown" percent disabled />
  <template v-if="kind === 'history' || kind === 'file'">
    <SelectField
      class="wide"
      label="Basis"
      :path="at('basis')"
      :options="kind === 'file' ? CURVE_BASES : RATE_BASES"
    />
    <SelectField label="Quoted in" :path="at('unit')" :options="RATE_UNITS" />
  </template>
  <NumberField v-if="kind === 'history'" label="Term" :path="at('days')" unit="days" integer optional />
  <slot />
  <div
    v-if="found && (found.error || found.notes.length + found.warnings.length > 0)"
    class="stack tight full"
  >
    <p v-for="note in found.notes" :key="note" class="small muted">{{ note }}</p>
    <StatusRemarks :status="found" />
  </div>
</template>
