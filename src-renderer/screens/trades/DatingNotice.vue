<script setup lang="ts">
/** Says that a trade does not age, and offers the cure. */
import { computed } from 'vue'
import { attempt, InputError } from '../../../src-engine/base/errors'
import { listed } from '../../../src-engine/base/wording'
import { undatedTerms, withDates } from '../../../src-engine/schema/products/dating'
import type { Trade } from '../../../src-engine/schema/products/registry'
import { useNavigationStore } from '../../stores/navigation'
import { useNoticesStore } from '../../stores/notices'
import AppButton from '../../ui/AppButton.vue'
import AppNotice from '../../ui/AppNotice.vue'
import { useTradesStore } from './store'

const props = defineProps<{ trade: Trade }>()
const book = useTradesStore()
const navigation = useNavigationStore()
const notices = useNoticesStore()
const terms = computed(() => undatedTerms(props.trade))

async function giveDates(): Promise<void> {
  await book.refreshSpots()
  const dated = attempt(() => withDates(props.trade, book.desk))
  const [refused] = dated instanceof InputError ? dated.problems : book.replace('Date trade', dated)
  if (refused) notices.show('error', refused.message)
}
</script>

<template>
  <AppNotice v-if="terms.length > 0 && book.desk.market.date" class="small">
    This trade rewrites itself when the day moves: it has {{ listed(terms) }}.
    <template #actions><AppButton small @click="giveDates">Date it</AppButton></template>
  </AppNotice>
  <AppNotice v-else-if="terms.length > 0" class="small">
    With no valuation date, times are years from today and nothing ages.
    <template #actions>
      <AppButton small @click="navigation.go('market', ['market', 'date'])">Set a date</AppButton>
    </template>
  </AppNotice>
</template>
