<script setup lang="ts">
/** Asks what to do with each column whose header looks like a term and names none. */
import { computed } from 'vue'
import type { ColumnChoice, DoubtfulColumn } from '../../../src-engine/protocol/trade-import'
import AppNotice from '../../ui/AppNotice.vue'
import SelectField from '../../ui/SelectField.vue'

const props = defineProps<{ doubts: DoubtfulColumn[] }>()
const choices = defineModel<ColumnChoice[]>({ required: true })

const useOf = (header: string): ColumnChoice['use'] | undefined =>
  choices.value.find((choice) => choice.header === header)?.use
const open = computed(() => props.doubts.filter(({ header }) => !useOf(header)))

function optionsFor({ terms }: DoubtfulColumn): { value: ColumnChoice['use']; label: string }[] {
  return [
    ...terms.map((term) => ({ value: term, label: `Read as ${term}` })),
    { value: 'label', label: 'Keep as a label' },
    { value: 'ignore', label: 'Leave out' },
  ]
}

function choose(header: string, use: ColumnChoice['use'] | undefined): void {
  if (use) choices.value = [...choices.value.filter((choice) => choice.header !== header), { header, use }]
}
</script>

<template>
  <AppNotice
    v-if="open.length > 0"
    tone="warning"
    title="No row is read until each of these columns is settled"
  >
    <p v-for="{ header, terms } in open" :key="header">
      <template v-if="terms.length > 0"
        >“{{ header }}” is not a term, but looks like {{ terms[0] }}.</template
      >
      <template v-else>“{{ header }}” looks like a term, but no price would depend on it.</template>
    </p>
  </AppNotice>
  <div class="fields">
    <SelectField
      v-for="doubt in doubts"
      :key="doubt.header"
      :label="`Column “${doubt.header}”`"
      :model-value="useOf(doubt.header)"
      :options="optionsFor(doubt)"
      @update:model-value="choose(doubt.header, $event)"
    />
  </div>
</template>
