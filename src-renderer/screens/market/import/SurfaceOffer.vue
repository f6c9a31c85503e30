<script setup lang="ts">
/** A volatility grid: whose it is, and what its strikes are if the file does not say. */
import { computed, ref } from 'vue'
import { surfaceOptionsSchema, type EmbeddedSurface } from '../../../../src-engine/schema/market-data'
import { describeSurface, surfaceTable } from '../../../../src-engine/views/market-tables'
import { useAnalysisStore } from '../../../stores/analysis'
import DateField from '../../../ui/DateField.vue'
import SelectField from '../../../ui/SelectField.vue'
import TableView from '../../../ui/TableView.vue'
import { factorNamed } from '../factors'
import RemarkList from '../RemarkList.vue'
import { ownerIn, type Offer, type OfferedFile } from './offer'
import OwnerFields from './OwnerFields.vue'
import { useProposal } from './use-proposal'

const STRIKES = [
  { value: 'absolute', label: 'Prices' },
  { value: 'percent-of-spot', label: 'Percents of the spot' },
] as const

const props = defineProps<{ surface: EmbeddedSurface; file: OfferedFile }>()
const { market } = useAnalysisStore().analysis
const owner = ref('')
const factor = computed(() => factorNamed(market, owner.value))

/** Strikes that do not reach 100 or start above it are prices. Those around it are percents if the spot is elsewhere. */
const strikeUnit = useProposal((): EmbeddedSurface['strikeUnit'] => {
  const { strikes, strikeUnit: stated, spot: own } = props.surface
  const { spot = own, history, chain } = factor.value ?? {}
  const level = spot ?? history?.data?.values.at(-1) ?? chain?.data?.spot
  const surround = (value: number): boolean => strikes[0] <= value && value <= strikes[strikes.length - 1]
  if (stated || !surround(100)) return stated ?? 'absolute'
  return level === undefined || surround(level) ? undefined : 'percent-of-spot'
})
const shown = computed(() => ({ ...props.surface, strikeUnit: strikeUnit.value }))
const needsDate = computed(
  () => !market.date && props.surface.expiries.some((time) => typeof time === 'string'),
)
const date = useProposal(() => market.date ?? props.surface.date)
const warnings = computed(() =>
  [
    factor.value?.surface &&
      `This replaces the grid of ${owner.value}, from ${factor.value.surface.data?.source.name}.`,
    factor.value?.chain &&
      `${owner.value} also has an option chain, which is fitted in place of a grid. Remove the chain to use this one.`,
    props.surface.date &&
      market.date &&
      props.surface.date !== market.date &&
      `The grid is of ${props.surface.date}, and the valuation date is ${market.date}.`,
  ].filter((text) => typeof text === 'string'),
)

function findObjection(): string | undefined {
  if (!strikeUnit.value) return 'Say what the strikes are.'
  return needsDate.value && !date.value ? 'Dated expiries need a valuation date.' : undefined
}

const offer = computed((): Offer => ({
  objection: findObjection(),
  arrival: owner.value,
  apply(draft) {
    const options = surfaceOptionsSchema.strip().parse(props.file.options)
    const strikes = props.surface.strikeUnit ? options.strikes : strikeUnit.value
    ownerIn(draft.market, owner.value).surface = { ...options, strikes, data: props.surface }
    draft.market.date ??= date.value
  },
}))
defineExpose({ offer })
</script>

<template>
  <div class="stack tight">
    <p>{{ describeSurface(shown) }}</p>
    <div class="fields roomy">
      <OwnerFields v-model="owner" label="Volatilities of" :file="file" prefers-existing />
      <SelectField
        v-if="!surface.strikeUnit"
        v-model="strikeUnit"
        label="The strikes are"
        :options="STRIKES"
      />
      <DateField v-if="needsDate" v-model="date" label="Valuation date" />
    </div>
    <RemarkList :warnings="warnings" />
    <TableView :table="surfaceTable(shown)" :max-height="170" />
  </div>
</template>
