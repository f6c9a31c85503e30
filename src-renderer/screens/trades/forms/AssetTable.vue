<script setup lang="ts">
/** The assets of a basket or a rainbow, with their spots. The slot is each one's own term, headed `term`. */
import { Plus, X } from '@lucide/vue'
import { computed } from 'vue'
import { factorNames } from '../../../../src-engine/schema/products/underlyings'
import AppButton from '../../../ui/AppButton.vue'
import SelectField from '../../../ui/SelectField.vue'
import { useTradesStore } from '../store'

const CENTS = { minimumFractionDigits: 2, maximumFractionDigits: 2 }

const props = defineProps<{
  assets: string[]
  fewest: number
  /** Exactly two, whose order matters: choosing the other one swaps them. */
  pair?: boolean
  term?: string
}>()
const emit = defineEmits<{ change: [assets: string[]] }>()
const book = useTradesStore()
const names = computed(() => factorNames(book.desk.market))
const unused = computed(() => names.value.filter((name) => !props.assets.includes(name)))

function replace(index: number, name: string): void {
  const replaced = props.assets[index]
  emit(
    'change',
    props.assets.map((asset, i) => (i === index ? name : asset === name ? replaced : asset)),
  )
}

function spotText(asset: string): string {
  const spot = book.desk.spot(asset)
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
          <th scope="col" class="number narrow">Spot</th>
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
          <td class="number figures muted spot">{{ spotText(asset) }}</td>
          <td v-if="term"><slot :asset="asset" :index="index" /></td>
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
  width: 30%;
}
.remove {
  width: var(--control-height);
}
</style>
