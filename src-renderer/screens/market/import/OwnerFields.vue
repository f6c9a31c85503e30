<script setup lang="ts">
/** Whose data a file holds: a factor of the market, or a new asset. It proposes one from the file's names. */
import { computed, watch } from 'vue'
import { useAnalysisStore } from '../../../stores/analysis'
import { unusedName } from '../../../stores/names'
import SelectField from '../../../ui/SelectField.vue'
import TextField from '../../../ui/TextField.vue'
import { entriesOf } from '../factors'
import { proposeOwner, type OfferedFile } from './offer'

const props = defineProps<{
  label: string
  file: OfferedFile
  assetsOnly?: boolean
  prefersExisting?: boolean
}>()
const owner = defineModel<string>({ required: true })
const { market } = useAnalysisStore().analysis

const entries = entriesOf(market)
const names = entries.filter(({ kind }) => kind === 'asset' || !props.assetsOnly).map(({ name }) => name)
const existing = computed(() => names.find((name) => name === owner.value))
const newName = computed(() =>
  unusedName(props.file.underlying ?? props.file.name.replace(/\.[^.]*$/, ''), entries),
)

watch(
  () => props.file.underlying,
  (symbol) => {
    const sole = props.prefersExisting && !symbol && names.length === 1 ? names[0] : undefined
    const proposed = [props.file.forFactor, proposeOwner(props.file.name, symbol, market), sole]
    owner.value = proposed.find((name) => name !== undefined && names.includes(name)) ?? newName.value
  },
  { immediate: true },
)
</script>

<template>
  <SelectField
    :label="label"
    :options="[{ value: undefined, label: 'A new asset' }, ...names]"
    :model-value="existing"
    @update:model-value="owner = $event ?? newName"
  />
  <TextField v-if="!existing" v-model="owner" label="Name" />
</template>
