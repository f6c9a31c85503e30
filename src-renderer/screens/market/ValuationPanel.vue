<script setup lang="ts">
import { CalendarDays, ChevronDown, ChevronUp } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { capitalised } from '../../../src-engine/base/wording'
import type { RateStatus } from '../../../src-engine/protocol/market-review'
import { useAnalysisStore } from '../../stores/analysis'
import { startsWith } from '../../stores/immutable'
import { useNavigationStore } from '../../stores/navigation'
import type { FieldProblem } from '../../stores/problems'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import AppPanel from '../../ui/AppPanel.vue'
import DateField from '../../ui/DateField.vue'
import TextField from '../../ui/TextField.vue'
import { useRollStore } from '../roll/store'
import CalendarDialog from './CalendarDialog.vue'
import { factorNamed, lastCommonDate, nameDomestic } from './factors'
import { isCurve } from './rate-kinds'
import RateCurve from './RateCurve.vue'
import RateFields from './RateFields.vue'

const RATE = ['market', 'rate']

defineProps<{ rate?: RateStatus }>()
const store = useAnalysisStore()
const roll = useRollStore()
const market = computed(() => store.analysis.market)
const lastDate = computed(() => lastCommonDate(market.value))
const pastTheData = computed(
  () => lastDate.value !== undefined && (market.value.date ?? '9999') > lastDate.value,
)

const showsCalendar = ref(false)
const calendarLabel = computed(() => {
  const { calendar = 'weekdays', holidays = [] } = market.value
  return capitalised(calendar) + (holidays.length > 0 ? ` +${holidays.length}` : '')
})

/** The curve is folded away until it is asked for or changes, so that the factors stay in sight. */
const showsCurve = ref(startsWith(useNavigationStore().target, RATE) || market.value.assets.length === 0)
watch(
  () => market.value.rate,
  () => (showsCurve.value = true),
)

function setDomestic(name: string | undefined): FieldProblem[] {
  if (name !== undefined && factorNamed(market.value, name)) {
    return [
      {
        path: ['market', 'currency'],
        message: `“${name}” is in the list below, so it cannot be domestic too.`,
      },
    ]
  }
  return store.edit('Change domestic currency', (draft) => nameDomestic(draft, name))
}
</script>

<template>
  <AppPanel aria-label="Valuation">
    <div class="fields compact">
      <DateField label="Valuation date" :path="['market', 'date']" :apply="roll.moveDate" optional />
      <AppButton
        class="toggle"
        :icon="CalendarDays"
        :label="`Trading calendar: ${calendarLabel}`"
        @click="showsCalendar = true"
        >{{ calendarLabel }}</AppButton
      >
      <TextField
        label="Domestic currency"
        :path="['market', 'currency']"
        :apply="setDomestic"
        placeholder="Such as USD"
        optional
      />
      <RateFields label="Domestic rate" :path="RATE" :rate="market.rate" :found="rate">
        <AppButton
          v-if="isCurve(market.rate)"
          class="toggle"
          :icon="showsCurve ? ChevronUp : ChevronDown"
          :aria-expanded="showsCurve"
          @click="showsCurve = !showsCurve"
          >{{ showsCurve ? 'Hide curve' : 'Show curve' }}</AppButton
        >
      </RateFields>
    </div>
    <AppNotice v-if="pastTheData">
      {{
        market.date
          ? 'Not every history reaches the valuation date.'
          : 'Without a valuation date, each spot is its history’s last close.'
      }}
      The data all reaches {{ lastDate }}.
      <template #actions>
        <AppButton small @click="roll.moveDate(lastDate)">Value on {{ lastDate }}</AppButton>
      </template>
    </AppNotice>
  </AppPanel>
  <CalendarDialog v-if="showsCalendar" @close="showsCalendar = false" />
  <RateCurve
    v-if="showsCurve && isCurve(market.rate)"
    :owner="market.currency ?? 'Domestic'"
    :path="RATE"
    :rate="market.rate"
    :found="rate"
  />
</template>

<style scoped>
.compact {
  grid-template-columns: repeat(auto-fill, minmax(max(120px, 11%), 1fr));
}
.toggle {
  /* Level with the controls, below their labels. */
  margin-top: 20px;
}
</style>
