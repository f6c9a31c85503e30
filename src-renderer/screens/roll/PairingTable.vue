<script setup lang="ts">
/** What matched what. The unmatched series of a file that holds several are folded away. */
import { computed, ref } from 'vue'
import { counted, listed } from '../../../src-engine/base/wording'
import AppButton from '../../ui/AppButton.vue'
import type { Pairing } from './match'
import PairingRow from './PairingRow.vue'
import { lastDateOf } from './targets'
import type { Pairings } from './use-pairings'

/** A vendor's file may hold thousands of series. */
const MAX_OTHERS = 200

const props = defineProps<{ files: Pairings }>()
const showsOthers = ref(false)
const { targets, pairings, steps } = props.files

const usable = computed(() => {
  // The columns of a curve's file also read as series. They are not unmatched once the curve has matched.
  const curves = pairings.value.filter(({ arrival, target }) => arrival.kind === 'curve' && target)
  return pairings.value.filter(
    ({ arrival, isMatched }) =>
      targets.some(({ kind }) => kind === arrival.kind) &&
      (isMatched ||
        arrival.kind !== 'history' ||
        !curves.some((curve) => curve.arrival.read === arrival.read)),
  )
})

const isOther = ({ arrival, isMatched }: Pairing): boolean => !arrival.isAlone && !isMatched
const others = computed(() => usable.value.filter(isOther))
const rows = computed(() => [
  ...usable.value.filter((pairing) => !isOther(pairing)),
  ...others.value.filter(({ target }, i) => target ?? (showsOthers.value && i < MAX_OTHERS)),
])
const untouched = computed(() =>
  targets
    .filter(({ id }) => !steps.value.some(({ target }) => target.id === id))
    .map(({ label, use }) => (lastDateOf(use) ? `${label} (${lastDateOf(use)})` : label)),
)
</script>

<template>
  <div class="stack tight">
    <table v-if="rows.length > 0" class="table" aria-label="What the files update">
      <thead>
        <tr>
          <th scope="col">File</th>
          <th scope="col" class="target">Updates</th>
          <th scope="col" class="number">New</th>
          <th scope="col" class="number">Up to</th>
          <th scope="col" class="number">Last</th>
          <th scope="col" class="number">Move</th>
        </tr>
      </thead>
      <PairingRow
        v-for="pairing in rows"
        :key="pairing.id"
        :pairing="pairing"
        :step="steps.find((step) => step.pairing.id === pairing.id)"
        :targets="targets"
        @assign="files.assign(pairing, $event)"
        @answer="(about, answer) => files.answer(pairing, about, answer)"
      />
    </table>
    <div v-if="untouched.length + others.length > 0" class="row">
      <p class="muted spacer">
        {{ untouched.length > 0 ? `No new data for ${listed(untouched, 12)}.` : '' }}
      </p>
      <AppButton
        v-if="others.length > 0"
        kind="quiet"
        small
        :aria-expanded="showsOthers"
        @click="showsOthers = !showsOthers"
      >
        {{ showsOthers ? 'Hide' : 'Show' }}
        {{ counted(others.length, 'unmatched series', 'unmatched series') }}
      </AppButton>
    </div>
  </div>
</template>

<style scoped>
table {
  table-layout: fixed;
}
.table thead th {
  position: static;
}
.target {
  width: 180px;
}
thead .number {
  width: 112px;
}
</style>
