<script setup lang="ts">
/** Whether a trade is on prices or on performances, and where its initial levels come from. */
import { computed } from 'vue'
import { attempt, InputError } from '../../../../src-engine/base/errors'
import { withInitialLevels } from '../../../../src-engine/schema/products/levels'
import type { FxTreatment, Initial } from '../../../../src-engine/schema/products/performance'
import { underlyingsOf, type Trade } from '../../../../src-engine/schema/products/registry'
import { withInitial } from '../../../../src-engine/schema/products/terms'
import { useProblemsAt } from '../../../composables/use-field'
import type { FieldProblem } from '../../../stores/problems'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'
import FxField from './FxField.vue'
import TimeField from './TimeField.vue'

const KINDS = [
  { value: 'levels', label: 'Typed below' },
  { value: 'time', label: 'Fixed on a date' },
  { value: 'none', label: 'None: on prices' },
] as const

const props = defineProps<{ trade: Trade & { initial?: Initial; fx?: FxTreatment }; required?: boolean }>()
const book = useTradesStore()
const problemsAt = useProblemsAt()

const kind = computed(() => {
  const { initial } = props.trade
  return initial === undefined ? 'none' : typeof initial === 'object' ? 'levels' : 'time'
})
const missingLevel = computed(() => {
  const path = book.at('initial')
  return kind.value === 'levels' ? problemsAt(path).find((own) => own.path.length === path.length) : undefined
})

function initialOf(next: typeof kind.value): Initial | undefined {
  if (next !== 'levels') return next === 'none' ? undefined : (book.datedFrom?.date ?? 0)
  const terms: { initial: Initial; fx?: FxTreatment } = { initial: 0, fx: props.trade.fx }
  return withInitialLevels(terms, underlyingsOf(props.trade), book.desk).initial
}

function setKind(next: typeof kind.value): FieldProblem[] {
  const changed = attempt(() => withInitial(props.trade, initialOf(next), book.desk))
  return changed instanceof InputError ? changed.problems : book.replace('Change initial levels', changed)
}
</script>

<template>
  <div class="fields">
    <SelectField
      label="Initial levels"
      :model-value="kind"
      :options="required ? KINDS.slice(0, -1) : KINDS"
      :error="missingLevel?.message"
      :apply="setKind"
    />
    <TimeField v-if="kind === 'time'" label="Initial fixing" :path="book.at('initial')" />
    <slot />
    <FxField :trade="trade" />
  </div>
</template>
