<script setup lang="ts">
/** How a note may end, from the paths that priced it. */
import { computed } from 'vue'
import type { Outlook } from '../../../src-engine/schema/results/row'
import { outlookFigures } from '../../../src-engine/views/timeline'

const props = defineProps<{ outlook: Outlook }>()
const figures = computed(() => outlookFigures(props.outlook))
</script>

<template>
  <div class="stack tight" role="group" aria-label="Outlook">
    <dl>
      <div v-for="[label, figure] in figures.summary" :key="label">
        <dt class="small muted">{{ label }}</dt>
        <dd class="figures headline">{{ figure }}</dd>
      </div>
    </dl>
    <details v-if="figures.calls.length > 0" class="small">
      <summary>Chance of a call on each date</summary>
      <dl>
        <div v-for="[when, chance] in figures.calls" :key="when">
          <dt class="muted figures">{{ when }}</dt>
          <dd class="figures">{{ chance }}</dd>
        </div>
      </dl>
    </details>
    <p class="small muted">Chances are risk-neutral, and no forecast.</p>
  </div>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: var(--space-1) var(--space-2);
}
details dl {
  margin-top: var(--space-1);
}
.headline {
  font-weight: 600;
}
</style>
