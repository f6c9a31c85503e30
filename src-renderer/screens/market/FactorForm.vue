<script setup lang="ts">
/** The name, the kind and the numbers of one asset or currency. */
import { ArrowLeftRight, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import { formatNumber } from '../../../src-engine/base/format'
import type { FactorStatus } from '../../../src-engine/protocol/market-review'
import { useAnalysisStore } from '../../stores/analysis'
import type { FieldProblem } from '../../stores/problems'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import AppPanel from '../../ui/AppPanel.vue'
import NumberField from '../../ui/NumberField.vue'
import SelectField from '../../ui/SelectField.vue'
import TextField from '../../ui/TextField.vue'
import { announceDropped } from './dropped'
import {
  changeKind,
  dependantsOf,
  exchangeRateText,
  factorNamed,
  renameFactor,
  type Entry,
  type FactorKind,
} from './factors'
import ForwardFields from './ForwardFields.vue'
import RateFields from './RateFields.vue'
import { setForwardKind } from './set-forward-kind'
import StatusRemarks from './StatusRemarks.vue'

const KINDS: { value: FactorKind; label: string }[] = [
  { value: 'asset', label: 'Asset' },
  { value: 'currency', label: 'Currency' },
]

const props = defineProps<{ entry: Entry; status?: FactorStatus }>()
const emit = defineEmits<{ remove: []; moved: [name: string] }>()
const store = useAnalysisStore()
const market = computed(() => store.analysis.market)
const at = (...fields: string[]): FieldPath => [...props.entry.path, ...fields]
const refusal = (message: string): FieldProblem[] => [{ path: props.entry.path, message }]

const spot = computed(() => props.entry.factor.spot ?? props.status?.spot.value)
const spotUnit = computed(
  () => (props.entry.kind === 'asset' ? props.entry.factor.currency : undefined) ?? market.value.currency,
)
const spotHint = computed(() => {
  const { spot: typed, history, chain, surface } = props.entry.factor
  if (typed === undefined) return props.status?.spot.notes[0]
  return history || chain || surface ? 'Typed. Clear it to take the spot from the file.' : undefined
})
const notes = computed(() => [spotHint.value ?? [], props.status?.forward.notes ?? []].flat().join(' '))
const currencies = computed(() => {
  const { currency, currencies: foreign } = market.value
  const named = props.entry.kind === 'asset' && props.entry.factor.currency === currency
  return [
    { value: named ? currency : undefined, label: currency ? `${currency} (domestic)` : 'Domestic' },
    ...foreign.map(({ name }) => name),
  ]
})

function rename(name: string): FieldProblem[] {
  if (name === props.entry.name) return []
  if (factorNamed(market.value, name)) return refusal(`Another asset or currency is called “${name}”.`)
  if (name === market.value.currency) return refusal(`“${name}” is the domestic currency.`)
  return store.edit(`Rename ${props.entry.name}`, (draft) => renameFactor(draft, props.entry.name, name))
}

function setKind(): FieldProblem[] {
  const { name } = props.entry
  const [asset] = dependantsOf(store.analysis, name).assets
  if (asset) return refusal(`${asset} is priced in ${name}, so ${name} must stay a currency.`)
  let dropped: string[] = []
  const refused = store.edit(`Change the kind of ${name}`, (draft) => (dropped = changeKind(draft, name)))
  if (refused.length === 0) announceDropped(name, dropped)
  emit('moved', name)
  return refused
}

/** Inverts the history if there is one, and otherwise the typed spot. */
function flip(): void {
  const { name, factor } = props.entry
  if (factor.history)
    store.set(at('history', 'invert'), factor.history.invert ? undefined : true, `Flip ${name}`)
  else if (factor.spot) store.set(at('spot'), Number((1 / factor.spot).toPrecision(15)), `Flip ${name}`)
}
</script>

<template>
  <AppPanel :title="entry.name">
    <template #actions>
      <template v-if="entry.kind === 'currency'">
        <strong class="figures">{{ exchangeRateText(entry.name, spot, market.currency) }}</strong>
        <AppButton
          small
          :icon="ArrowLeftRight"
          :disabled="!entry.factor.history && !entry.factor.spot"
          @click="flip"
        >
          {{ entry.factor.history && entry.factor.spot ? 'Flip the history' : 'Flip' }}
        </AppButton>
      </template>
      <AppButton kind="quiet" small :icon="Trash2" @click="$emit('remove')">Remove</AppButton>
    </template>
    <div class="fields compact">
      <TextField label="Name" :path="at('name')" :apply="rename" />
      <SelectField label="Kind" :options="KINDS" :model-value="entry.kind" :apply="setKind" />
      <NumberField
        label="Spot"
        :path="at('spot')"
        :unit="spotUnit"
        :placeholder="spot === undefined ? undefined : formatNumber(spot, 8)"
        optional
      />
      <template v-if="entry.kind === 'asset'">
        <SelectField label="Priced in" :path="at('currency')" :options="currencies" />
        <ForwardFields :asset="entry.factor" :path="entry.path" :found="status?.forward" />
      </template>
      <RateFields
        v-else
        label="Interest rate"
        :path="at('rate')"
        :rate="entry.factor.rate"
        :found="status?.rate"
      />
      <p v-if="notes" class="small muted full">{{ notes }}</p>
    </div>
    <AppNotice v-if="status?.spot.error" tone="warning">{{ status.spot.error }}</AppNotice>
    <StatusRemarks :status="status && { ...status.spot, error: undefined }" cures="hidden-close">
      <template #cure>
        <AppButton small @click="store.set(at('spot'), undefined, `Clear the spot of ${entry.name}`)"
          >Use the close</AppButton
        >
      </template>
    </StatusRemarks>
    <StatusRemarks :status="status?.forward" cures="dividend-left-out">
      <template v-if="status?.forward.offersHistoryYield" #cure>
        <AppButton small @click="setForwardKind(entry.path, 'history')"
          >Take the yield from the history</AppButton
        >
      </template>
    </StatusRemarks>
  </AppPanel>
</template>

<style scoped>
.compact {
  grid-template-columns: repeat(auto-fill, minmax(max(130px, 14%), 1fr));
}
</style>
