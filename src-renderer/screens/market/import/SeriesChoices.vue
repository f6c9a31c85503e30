<script setup lang="ts">
/** The series of a file, each with what it is to be used as. */
import { computed, ref } from 'vue'
import { formatNumber } from '../../../../src-engine/base/format'
import { counted } from '../../../../src-engine/base/wording'
import type { SeriesSummary } from '../../../../src-engine/protocol/market-review'
import AppButton from '../../../ui/AppButton.vue'
import SelectField from '../../../ui/SelectField.vue'
import TextField from '../../../ui/TextField.vue'
import ChoiceFields from './ChoiceFields.vue'
import type { Choice } from './plan'

const MAX_SHOWN = 40
const SEARCH_FROM = 10
const USES: { value: Choice['use']; label: string }[] = [
  { value: 'skip', label: 'Not used' },
  { value: 'asset', label: 'Asset' },
  { value: 'currency', label: 'Currency' },
  { value: 'rate', label: 'Interest rate' },
  { value: 'volatility', label: 'Volatility' },
]

/** `proposals` are the uses that the series' names suggest. */
const props = defineProps<{
  series: SeriesSummary[]
  proposals: Choice['use'][]
  objections: (string | undefined)[]
}>()
const choices = defineModel<Choice[]>({ required: true })
const search = ref<string>()

const found = computed(() =>
  [...props.series.keys()].filter((i) =>
    props.series[i].name.toLowerCase().includes(search.value?.toLowerCase() ?? ''),
  ),
)

function change(index: number, choice: Choice): void {
  choices.value = choices.value.map((other, i) => (i === index ? choice : other))
}

function useFound(used: boolean): void {
  const chosen = new Set(found.value)
  choices.value = choices.value.map((choice, i) =>
    chosen.has(i) ? { ...choice, use: used ? props.proposals[i] : 'skip' } : choice,
  )
}
</script>

<template>
  <div class="stack tight">
    <div v-if="series.length > 1" class="row">
      <h3 class="spacer">{{ counted(series.length, 'series', 'series') }}: choose those to use</h3>
      <TextField
        v-if="series.length > SEARCH_FROM"
        v-model="search"
        label="Find a series"
        placeholder="Find a series"
        hide-label
        optional
        live
      />
      <AppButton small @click="useFound(true)">{{ search ? 'Use these' : 'Use all' }}</AppButton>
      <AppButton small @click="useFound(false)">Use none</AppButton>
    </div>
    <table class="table" aria-label="Series in the file">
      <thead>
        <tr>
          <th scope="col">Series</th>
          <th scope="col" class="number">Values</th>
          <th scope="col">Dates</th>
          <th scope="col" class="number">Last</th>
          <th scope="col" class="use">Use as</th>
        </tr>
      </thead>
      <tbody
        v-for="index in found.slice(0, MAX_SHOWN)"
        :key="index"
        :class="{ used: choices[index].use !== 'skip' }"
      >
        <tr>
          <th scope="row" class="name">{{ series[index].name }}</th>
          <td class="number">{{ formatNumber(series[index].observations) }} {{ series[index].spacing }}</td>
          <td>{{ series[index].first.date }} to {{ series[index].last.date }}</td>
          <td class="number">{{ formatNumber(series[index].last.value) }}</td>
          <td>
            <SelectField
              :label="`Use ${series[index].name} as`"
              hide-label
              :options="USES"
              :model-value="choices[index].use"
              @update:model-value="change(index, { ...choices[index], use: $event })"
            />
          </td>
        </tr>
        <tr v-if="choices[index].use !== 'skip'">
          <td colspan="5" class="more">
            <ChoiceFields
              :series="series[index]"
              :choices="choices"
              :objection="objections[index]"
              :model-value="choices[index]"
              @update:model-value="change(index, $event)"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="found.length > MAX_SHOWN" class="small muted">
      {{ formatNumber(found.length - MAX_SHOWN) }} more are not shown. Type a name to find one.
    </p>
  </div>
</template>

<style scoped>
.use {
  width: 160px;
}
.name {
  overflow-wrap: anywhere;
}
.used .name {
  font-weight: 600;
}
.used tr:first-child > * {
  border-bottom: 0;
}
.table td.more {
  padding-bottom: var(--space-3);
}
</style>
