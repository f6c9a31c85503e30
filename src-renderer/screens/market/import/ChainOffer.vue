<script setup lang="ts">
/** Summarises an option chain, and asks for its underlying, its exercise style and whether it gives the forwards. */
import { computed, ref } from 'vue'
import { formatNumber } from '../../../../src-engine/base/format'
import { counted, listed } from '../../../../src-engine/base/wording'
import { expiriesOf, type EmbeddedChain } from '../../../../src-engine/schema/market-data'
import { useAnalysisStore } from '../../../stores/analysis'
import CheckField from '../../../ui/CheckField.vue'
import SelectField from '../../../ui/SelectField.vue'
import { factorNamed } from '../factors'
import RemarkList from '../RemarkList.vue'
import { addChain, hasParityPairs, joinedChain, proposeAdding, proposeExercise } from './chain-plan'
import { forwardTerms, type Offer, type OfferedFile } from './offer'
import OwnerFields from './OwnerFields.vue'
import { useProposal } from './use-proposal'

const EXERCISES = [
  { value: 'american', label: 'American (shares, funds)' },
  { value: 'european', label: 'European (indices, currencies)' },
] as const

const props = defineProps<{ chain: EmbeddedChain; file: OfferedFile }>()
const { market } = useAnalysisStore().analysis
const owner = ref('')

const held = computed(() => factorNamed(market, owner.value)?.chain)
const asset = computed(() => market.assets.find(({ name }) => name === owner.value))
const isCurrency = computed(() => market.currencies.some(({ name }) => name === owner.value))
const adding = useProposal(() => proposeAdding(held.value?.data, props.chain))
const adds = computed(() => adding.value && held.value !== undefined)
const data = computed(() =>
  held.value && adds.value ? joinedChain(held.value, props.chain, props.file.options) : props.chain,
)
const exercise = useProposal(() =>
  proposeExercise(owner.value, [props.file.name, props.file.underlying ?? ''], market),
)
const offersParity = computed(() => !isCurrency.value && hasParityPairs(data.value))
const parity = useProposal(() => (asset.value?.forwards ?? 'chain') === 'chain')

const parityHint = computed(() => {
  const terms = forwardTerms({
    ...asset.value,
    forwards: asset.value?.forwards === 'chain' ? undefined : asset.value?.forwards,
  })
  if (!parity.value)
    return `The forwards come from the rate and ${terms.length > 0 ? listed(terms) : 'the dividends that you give'}.`
  return `They hold the dividends and the borrowing cost${terms.length > 0 ? `, and replace ${listed(terms)}` : ''}.`
})
const warnings = computed(() => [
  ...(adds.value
    ? (data.value.warnings ?? []).filter(
        (text) => text.startsWith("The chain's files") && !held.value?.data?.warnings?.includes(text),
      )
    : []),
  ...(asset.value?.forwards === 'chain' && !offersParity.value
    ? [
        `No strike here has both a call and a put, so ${owner.value} loses its forwards. Give it dividends or a yield.`,
      ]
    : []),
])
const summary = computed(() => {
  const { quotes, date, spot } = props.chain
  const expiries = expiriesOf(props.chain)
  const span =
    expiries.length === 1
      ? `on ${expiries[0]}`
      : `on ${expiries.length} dates from ${expiries[0]} to ${expiries.at(-1)}`
  const dated = date ? ` They are of ${date}.` : ' The file does not date them.'
  return `An option chain of ${counted(quotes.length, 'quote')}, expiring ${span}.${dated}${spot ? ` The spot is ${formatNumber(spot, 8)}.` : ''}`
})

const offer = computed((): Offer => ({
  arrival: owner.value,
  apply(draft) {
    const choice = {
      owner: owner.value,
      adds: adds.value,
      exercise: exercise.value,
      parity: offersParity.value && parity.value,
    }
    addChain(draft.market, choice, data.value, props.file.options)
  },
}))
defineExpose({ offer })
</script>

<template>
  <div class="stack tight">
    <p>{{ summary }}</p>
    <div class="fields roomy">
      <OwnerFields v-model="owner" label="Options on" :file="file" />
      <SelectField
        v-if="held?.data"
        v-model="adding"
        :label="`It has ${counted(held.data.quotes.length, 'quote')} already`"
        :options="[
          { value: true, label: 'Add these to them' },
          { value: false, label: 'Replace them' },
        ]"
      />
      <SelectField
        v-model="exercise"
        label="Exercise"
        :options="EXERCISES"
        :hint="exercise === 'american' ? 'The early-exercise premium is taken out.' : undefined"
      />
    </div>
    <CheckField
      v-if="offersParity"
      v-model="parity"
      label="Take the forwards from put-call parity"
      :hint="parityHint"
    />
    <RemarkList :warnings="warnings" />
  </div>
</template>
