<script setup lang="ts">
import { computed } from 'vue'
import type { LookedUp } from '../../../src-engine/protocol/market-review'
import { useAnalysisStore } from '../../stores/analysis'
import type { FieldProblem } from '../../stores/problems'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import AppPanel from '../../ui/AppPanel.vue'
import DateField from '../../ui/DateField.vue'
import TextField from '../../ui/TextField.vue'
import { factorNamed, lastCommonDate, nameDomestic } from './factors'
import RateFields from './RateFields.vue'

defineProps<{ rate?: LookedUp }>()
const store = useAnalysisStore()
const market = computed(() => store.analysis.market)
const lastDate = computed(() => lastCommonDate(market.value))
const pastTheData = computed(
  () => lastDate.value !== undefined && (market.value.date ?? '9999') > lastDate.value,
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
      <DateField label="Valuation date" :path="['market', 'date']" optional />
      <TextField
        label="Domestic currency"
        :path="['market', 'currency']"
        :apply="setDomestic"
        placeholder="Such as USD"
        optional
      />
      <RateFields label="Domestic rate" :path="['market', 'rate']" :rate="market.rate" :found="rate" />
    </div>
    <AppNotice v-if="pastTheData">
      {{
        market.date
          ? 'Not every history reaches the valuation date.'
          : 'Without a valuation date, each spot is its history’s last close.'
      }}
      The data all reaches {{ lastDate }}.
      <template #actions>
        <AppButton small @click="store.set(['market', 'date'], lastDate, 'Change valuation date')"
          >Value on {{ lastDate }}</AppButton
        >
      </template>
    </AppNotice>
  </AppPanel>
</template>

<style scoped>
.compact {
  grid-template-columns: repeat(auto-fill, minmax(max(120px, 11%), 1fr));
}
</style>
