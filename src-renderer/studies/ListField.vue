<script setup lang="ts">
/** A typed list of numbers, or of times. With `percent`, decimals are typed in percent. */
import type { Time } from '../../src-engine/analysis/fields'
import FieldFrame from '../shared/components/FieldFrame.vue'
import { boundInPercent } from '../shared/number-text'
import { useTypedField, type Notation, type TypedFieldProps } from '../shared/use-typed-field'
import { listNotation, numberEntries, TIME_ENTRIES } from '../shared/notations'

const props = defineProps<TypedFieldProps<Time[]> & { unit?: string; percent?: boolean; times?: boolean }>()

const notation = (): Notation<Time[]> =>
  listNotation<Time>(props.times ? TIME_ENTRIES : numberEntries(props.percent))
const { frame, input } = useTypedField<Time[]>(props, () => undefined, {
  write: (values) => notation().write(values),
  read: (text) => notation().read(text),
  restate: (predicate) => (props.percent ? boundInPercent(predicate) : predicate),
})
</script>

<template>
  <FieldFrame v-bind="frame" class="wide">
    <div class="control">
      <input v-bind="input" class="figures" :aria-description="unit" />
      <span v-if="unit" class="unit small muted">{{ unit }}</span>
    </div>
  </FieldFrame>
</template>
