<script setup lang="ts">
/** The headline figures of a fit to a chain or a grid, and why the other quotes are left out. */
import { computed } from 'vue'
import { formatCount } from '../../../src-engine/base/format'
import { percent } from '../../../src-engine/base/wording'
import { leftOutCounts, type ChainFit } from '../../../src-engine/schema/results/fit'
import { shareTone } from './factor-facts'

const props = defineProps<{ fit: ChainFit; isGrid: boolean }>()
const reasons = computed(() => leftOutCounts(props.fit.quotes))
</script>

<template>
  <dl>
    <div v-if="fit.insideShare !== undefined">
      <dt class="small muted">Priced between bid and ask</dt>
      <dd class="figure" :class="shareTone(fit.insideShare)">{{ percent(fit.insideShare) }}</dd>
    </div>
    <div>
      <dt class="small muted">RMS volatility error</dt>
      <dd class="figure">{{ percent(fit.volError) }}</dd>
    </div>
    <div>
      <dt class="small muted">{{ isGrid ? 'Points' : 'Quotes' }} used</dt>
      <dd class="figure">{{ formatCount(fit.quotesUsed) }}</dd>
    </div>
    <div v-if="reasons.length > 0" class="reasons">
      <dt class="small muted">Left out</dt>
      <dd class="small">
        {{ reasons.map(([reason, count]) => `${reason} (${formatCount(count)})`).join('. ') }}.
      </dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2) var(--space-5);
  margin: 0;
}
dd {
  margin: 0;
}
.figure {
  font-size: var(--text-title);
  font-variant-numeric: tabular-nums;
  font-weight: 600;
}
.success {
  color: var(--success);
}
.warning {
  color: var(--warning);
}
.reasons {
  flex: 1 1 240px;
}
</style>
