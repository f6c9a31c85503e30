<script setup lang="ts">
/** One stress scenario: its dates, or its moves with a row for each factor. */
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { unique } from '../../../../src-engine/base/collections'
import type { FieldPath } from '../../../../src-engine/base/errors'
import {
  isReplay,
  sameMove,
  stressedAssets,
  type StressStudy,
} from '../../../../src-engine/schema/studies/stress'
import { useAnalysisStore } from '../../../stores/analysis'
import type { FieldProblem } from '../../../stores/problems'
import AppButton from '../../../ui/AppButton.vue'
import DateField from '../../../ui/DateField.vue'
import NumberField from '../../../ui/NumberField.vue'
import TextField from '../../../ui/TextField.vue'
import { useStudyFields } from '../use-study-fields'

const KINDS = [
  { kind: 'spot', label: 'Spot', unit: '%' },
  { kind: 'vol', label: 'Volatility', unit: 'points' },
] as const
type Kind = (typeof KINDS)[number]['kind']

const props = defineProps<{ study: StressStudy; index: number; place: number }>()
defineEmits<{ remove: [] }>()
const store = useAnalysisStore()
const fields = useStudyFields(props)
const at = (...field: FieldPath): FieldPath => fields.at('scenarios', props.place, ...field)

const scenario = computed(() => props.study.scenarios[props.place])
const assets = computed(() => stressedAssets(props.study, store.analysis))
const factors = computed(() => {
  const trades = store.analysis.trades.filter(({ name }) => props.study.trades?.includes(name) ?? true)
  return unique([
    ...fields.factorsIn(trades),
    ...Object.keys({ ...scenario.value.spot, ...scenario.value.vol }),
  ])
})
const rows = computed(() => [
  ...(assets.value.length > 1 ? [{ label: 'All underlyings', names: assets.value }] : []),
  ...factors.value.map((name) => ({ label: name, names: [name] })),
])

/** The move that these factors share, if they do. */
function moveOf(kind: Kind, names: string[]): number | undefined {
  const moves = new Map(Object.entries(scenario.value[kind] ?? {}))
  const [first, ...others] = unique(names.map((name) => moves.get(name)))
  return others.length === 0 ? first : undefined
}

function setMove(kind: Kind, names: string[], move: number | undefined): FieldProblem[] {
  const kept = Object.entries(scenario.value[kind] ?? {}).filter(([name]) => !names.includes(name))
  const moves = { ...Object.fromEntries(kept), ...(move !== undefined && sameMove(names, move)) }
  return store.set(at(kind), Object.keys(moves).length > 0 ? moves : undefined, 'Change scenario')
}
</script>

<template>
  <div class="scenario" role="group" :aria-label="`Scenario ${scenario.name}`">
    <div class="fields">
      <TextField label="Scenario name" :path="at('name')" />
      <template v-if="isReplay(scenario)">
        <DateField label="From" :path="at('from')" />
        <DateField label="To" :path="at('to')" />
      </template>
      <template v-else>
        <NumberField label="Correlations" :path="at('correlation')" percent unit="points" optional />
        <NumberField label="Domestic rates" :path="at('rate')" percent unit="% points" optional />
        <NumberField label="Time that passes" :path="at('days')" integer unit="days" optional />
      </template>
      <div class="full">
        <AppButton
          kind="quiet"
          small
          :icon="Trash2"
          :disabled="study.scenarios.length === 1"
          @click="$emit('remove')"
        >
          Remove scenario
        </AppButton>
      </div>
    </div>
    <div v-if="!isReplay(scenario)" class="moves">
      <table class="table">
        <thead>
          <tr>
            <th scope="col">Factor</th>
            <th v-for="{ label } in KINDS" :key="label" scope="col">{{ label }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, i) in rows" :key="i">
            <th scope="row">{{ row.label }}</th>
            <td v-for="{ kind, label, unit } in KINDS" :key="kind">
              <NumberField
                :label="`${label} of ${row.label}`"
                hide-label
                percent
                optional
                :unit="unit"
                :model-value="moveOf(kind, row.names)"
                :apply="(move) => setMove(kind, row.names, move)"
              />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
</template>

<style scoped>
.scenario {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(340px, 1fr));
  align-items: start;
  gap: var(--space-4);
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
.moves {
  max-height: 260px;
  overflow-y: auto;
}
.moves th {
  min-width: 18ch;
}
</style>
