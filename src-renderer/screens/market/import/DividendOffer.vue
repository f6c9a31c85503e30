<script setup lang="ts">
/** A dividend list: whose it is, and how far its last twelve months are repeated. */
import { computed, ref } from 'vue'
import { sum } from '../../../../src-engine/base/collections'
import { formatNumber } from '../../../../src-engine/base/format'
import { LIMITS } from '../../../../src-engine/base/limits'
import { counted, listed } from '../../../../src-engine/base/wording'
import { addMonths } from '../../../../src-engine/dates/date'
import type { PaidDividend } from '../../../../src-engine/protocol/reading'
import { describeDividends } from '../../../../src-engine/views/market-tables'
import { useAnalysisStore } from '../../../stores/analysis'
import CheckField from '../../../ui/CheckField.vue'
import DateField from '../../../ui/DateField.vue'
import NumberField from '../../../ui/NumberField.vue'
import RemarkList from '../RemarkList.vue'
import { addDividends, dividendsToCome, lastTwelveMonths } from './dividend-plan'
import { forwardTerms, type Offer, type OfferedFile } from './offer'
import OwnerFields from './OwnerFields.vue'
import ValueStrip from './ValueStrip.vue'

const props = defineProps<{ dividends: PaidDividend[]; file: OfferedFile }>()
const { market } = useAnalysisStore().analysis
const owner = ref('')
const date = ref(market.date)
const repeats = ref(true)
const years = ref(10)

const pattern = computed(() => lastTwelveMonths(props.dividends))
const toCome = computed(() =>
  date.value
    ? dividendsToCome(props.dividends, date.value, repeats.value ? Math.max(0, years.value) : 0)
    : [],
)
const repeatHint = computed(() => {
  const total = formatNumber(sum(pattern.value.map(({ amount }) => amount)))
  const specials = props.dividends.some(({ special }) => special)
    ? ' Special dividends are not repeated.'
    : ''
  return `${counted(pattern.value.length, 'dividend')} to ${pattern.value.at(-1)?.date}, ${total} a year in all, with no growth.${specials}`
})
const warnings = computed(() => {
  const replaced = forwardTerms(market.assets.find(({ name }) => name === owner.value) ?? {})
  const [first, last] = [props.dividends[0].date, props.dividends[props.dividends.length - 1].date]
  const today = date.value
  const listedAhead = props.dividends.filter((one) => today && one.date > today).length
  return [
    replaced.length > 0 && `For ${owner.value}, these replace ${listed(replaced)}.`,
    today &&
      addMonths(last, 13) < today &&
      `The last dividend, on ${last}, is over a year before the valuation date. The file may be old, or the payments may have stopped.`,
    today &&
      first <= today &&
      listedAhead > 1 &&
      `The file runs past the valuation date ${today}. Its ${listedAhead} later dividends are used as listed, though they may not have been known then.`,
    repeats.value &&
      pattern.value.length > 0 &&
      addMonths(first, 5) > last &&
      'The file covers less than half a year, so repeating it once a year may leave dividends out.',
  ].filter((text) => typeof text === 'string')
})

function findObjection(): string | undefined {
  if (market.currencies.some(({ name }) => name === owner.value))
    return `“${owner.value}” is a currency, which pays no dividends.`
  if (!date.value) return 'Dated dividends need a valuation date.'
  if (toCome.value.length > LIMITS.pillars)
    return `An asset takes at most ${counted(LIMITS.pillars, 'dividend')}.`
  return toCome.value.length === 0 ? 'No dividend falls after the valuation date.' : undefined
}

const offer = computed((): Offer => ({
  objection: findObjection(),
  arrival: owner.value,
  apply(draft) {
    addDividends(draft.market, owner.value, toCome.value)
    draft.market.date ??= date.value
  },
}))
defineExpose({ offer })
</script>

<template>
  <div class="stack tight">
    <p>{{ describeDividends(dividends) }}</p>
    <div class="fields roomy">
      <OwnerFields v-model="owner" label="Dividends of" :file="file" assets-only prefers-existing />
      <DateField v-if="!market.date" v-model="date" label="Valuation date" />
      <NumberField
        v-if="repeats && pattern.length > 0"
        v-model="years"
        label="Repeat for"
        unit="years"
        integer
      />
    </div>
    <CheckField
      v-if="pattern.length > 0"
      v-model="repeats"
      label="Repeat the last twelve months"
      :hint="repeatHint"
    />
    <ValueStrip
      v-if="toCome.length > 0"
      :caption="`${counted(toCome.length, 'dividend')} to come, and none after ${toCome.at(-1)?.date}`"
      :values="toCome.map(({ date: label, amount }) => ({ label, text: formatNumber(amount) }))"
    />
    <RemarkList :warnings="warnings" />
  </div>
</template>
