<script setup lang="ts">
/** A factor's implied volatilities as its chain or its grid quotes them. No model is needed. */
import { computed } from 'vue'
import { useDebouncedRequest } from '../../composables/use-debounced-request'
import { useAnalysisStore } from '../../stores/analysis'
import AppButton from '../../ui/AppButton.vue'
import ProblemList from '../../ui/ProblemList.vue'
import ChainSmiles from './ChainSmiles.vue'
import type { Entry } from './factors'
import GridSmiles from './GridSmiles.vue'
import { marketOfSmile } from './review-inputs'
import { setForwardKind } from './set-forward-kind'
import StatusRemarks from './StatusRemarks.vue'

const props = defineProps<{ entry: Entry }>()
const store = useAnalysisStore()

const market = computed(() => store.analysis.market)
const { answer, behind, problems } = useDebouncedRequest('reviewSmile', () => ({
  market: marketOfSmile(market.value, props.entry),
  factor: props.entry.name,
}))
</script>

<template>
  <div class="stack" :aria-busy="behind">
    <ProblemList :problems="problems.map(({ message }) => ({ path: [], message }))" />
    <p v-if="behind && !answer" class="muted">Finding the implied volatilities…</p>
    <template v-if="answer?.chain">
      <StatusRemarks :status="answer.chain" cures="forward-mismatch">
        <template v-if="entry.kind === 'asset'" #cure>
          <AppButton small @click="setForwardKind(entry.path, 'chain')"
            >Take the forwards from the chain</AppButton
          >
        </template>
      </StatusRemarks>
      <ChainSmiles :class="{ behind }" :factor="entry.name" :chain="answer.chain" />
    </template>
    <GridSmiles
      v-if="answer?.grid"
      :class="{ behind }"
      :entry="entry"
      :grid="answer.grid"
      :date="answer.date"
    />
  </div>
</template>

<style scoped>
/* Old figures fade, but only if the new ones are slow to come. */
.behind {
  opacity: 0.5;
  transition: opacity 0.2s 0.4s;
}
</style>
