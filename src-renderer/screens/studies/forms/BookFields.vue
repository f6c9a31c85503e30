<script setup lang="ts">
/** The trades, model and method of any study of the book. */
import { computed } from 'vue'
import { counted } from '../../../../src-engine/base/wording'
import type { BookSelection } from '../../../../src-engine/schema/studies/definition'
import type { Study } from '../../../../src-engine/schema/studies/registry'
import SelectField from '../../../ui/SelectField.vue'
import { useStudyFields } from '../use-study-fields'

const props = defineProps<{ study: Study & BookSelection; index: number }>()
const { at, namesOf, methodsOrAuto, change } = useStudyFields(props)

/** A file may list several trades. That list shows as the current choice until another is made. */
const scope = computed(() => {
  const { trades: names } = props.study
  return names && (names.length === 1 ? names[0] : counted(names.length, 'chosen trade'))
})
const scopes = computed(() => [{ value: undefined, label: 'Whole book' }, ...namesOf('trades')])
</script>

<template>
  <SelectField
    label="Trades"
    :model-value="scope"
    :options="scopes"
    :apply="(name) => change({ trades: name === undefined ? undefined : [name] })"
  />
  <SelectField label="Model" :path="at('model')" :options="namesOf('models')" />
  <SelectField label="Method" :path="at('method')" :options="methodsOrAuto()" />
</template>
