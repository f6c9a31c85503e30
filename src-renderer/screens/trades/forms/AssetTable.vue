<script setup lang="ts">
/** The assets of a trade on several, with their spots and initial levels. The slot is each one's own term, headed `term`. */
import { Plus, X } from '@lucide/vue'
import { computed } from 'vue'
import { observedSpot } from '../../../../src-engine/schema/products/levels'
import type { FxTreatment, Initial } from '../../../../src-engine/schema/products/performance'
import { underlyingsOf, type Trade } from '../../../../src-engine/schema/products/registry'
import { factorNames } from '../../../../src-engine/schema/products/underlyings'
import AppButton from '../../../ui/AppButton.vue'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'
import LevelField from './LevelField.vue'

const CENTS = { minimumFractionDigits: 2, maximumFractionDigits: 2 }

const props = defineProps<{
  trade: Trade & { initial?: Initial; fx?: FxTreatment }
  fewest: number
  /** Exactly two, whose order matters: choosing the other one swaps them. */
  pair?: boolean
  term?: string
}>()
const emit = defineEmits<{ change: [assets: string[]] }>()
const book = useTradesStore()
const assets = computed(() => underlyingsOf(props.trade))
const hasLevels = computed(() => typeof props.trade.initial === 'object')
/** Four columns would leave no room for the names. */
const hasSpots = computed(() => !(hasLevels.value && props.term))
const names = computed(() => factorNames(book.desk.market))
const unused = computed(() => names.value.filter((name) => !assets.value.includes(name)))

function replace(index: number, name: string): void {
  const replaced = assets.value[index]
  emit(
    'change',
    assets.value.map((asset, i) => (i === index ? name : asset === name ? replaced : asset)),
  )
}

function spotText(asset: string): string {
  const spot = observedSpot(asset, props.trade.fx, book.desk)
  return Number.isFinite(spot)
    ? spot.toLocaleString('en-US', spot < 1 ? { maximumSignificantDigits: 4 } : CENTS)
    : ''
}
</script>

<template>
  <div class="stack">
    <table aria-label="Assets">
      <thead>
        <tr class="small muted">
          <th scope="col">Asset</th>
          <th v-if="hasSpots" scope="col" class="number narrow">
            {{ trade.fx === 'composite' ? 'Converted' : 'Spot' }}
          </th>
          <th v-if="hasLevels" scope="col" class="number term">Initial level</th>
          <th v-if="term" scope="col" class="number term">{{ term }}</th>
          <td v-if="!pair" class="remove" />
        </tr>
      </thead>
      <tbody>
        <tr v-for="(asset, index) in assets" :key="index">
          <td>
            <SelectField
              :label="`Asset ${index + 1}`"
              hide-label
              :model-value="asset"
              :options="pair ? names : [...names.filter((name) => name === asset), ...unused]"
              :error="names.includes(asset) ? undefined : 'Not in the market.'"
              :apply="(name) => replace(index, name)"
            />
          </td>
          <td v-if="hasSpots" class="number figures muted spot">{{ spotText(asset) }}</td>
          <td v-if="hasLevels" class="beside">
            <LevelField
              :label="`Initial level of ${asset}`"
              hide-label
              :path="book.at('initial', asset)"
              :is-share="false"
              :reference="observedSpot(asset, trade.fx, book.desk)"
            />
          </td>
          <td v-if="term" class="beside"><slot :asset="asset" :index="index" /></td>
          <td v-if="!pair">
            <AppButton
              kind="quiet"
              :icon="X"
              :label="`Remove ${asset}`"
              :disabled="assets.length <= fewest"
              @click="emit('change', assets.toSpliced(index, 1))"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <div v-if="!pair && unused.length > 0" class="row">
      <AppButton small :icon="Plus" @click="emit('change', [...assets, unused[0]])">Add an asset</AppButton>
      <AppButton v-if="unused.length > 1" small @click="emit('change', [...assets, ...unused])"
        >Add all</AppButton
      >
    </div>
  </div>
</template>

<style scoped>
table {
  width: 100%;
  border-spacing: 0;
  table-layout: fixed;
}
th,
td {
  padding: 2px 0;
  font-weight: 500;
  text-align: left;
  vertical-align: top;
}
td {
  font-weight: inherit;
}
.number {
  padding-right: var(--space-3);
  text-align: right;
}
.spot {
  line-height: var(--control-height);
}
.narrow {
  width: 84px;
}
.term {
  width: 27%;
}
.beside {
  padding-left: var(--space-1);
}
.remove {
  width: var(--control-height);
}
</style>
