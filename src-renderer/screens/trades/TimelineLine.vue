<script setup lang="ts">
/** One date of a timeline, or a run of dates that opens. */
import { ref } from 'vue'
import type { TimelineEntry } from '../../../src-engine/views/timeline'
import AppButton from '../../ui/AppButton.vue'

defineProps<{ entry: TimelineEntry }>()
const isOpen = ref(false)
</script>

<template>
  <li :class="{ next: entry.isNext, ahead: !entry.isObserved }">
    <div class="line">
      <span class="figures when">{{ entry.when }}</span>
      <div>
        <span class="title">{{ entry.title }}</span> <span v-if="entry.isNext" class="badge info">Next</span>
      </div>
      <AppButton
        v-if="entry.run"
        kind="quiet"
        small
        :label="`${isOpen ? 'Hide' : 'Show'} the ${entry.title} from ${entry.when}`"
        @click="isOpen = !isOpen"
      >
        {{ isOpen ? 'Hide' : 'Show' }}
      </AppButton>
      <span v-else class="figures">{{ entry.level }}</span>
      <p v-for="detail in entry.details" :key="detail" class="small muted">{{ detail }}</p>
    </div>
    <ol v-if="isOpen" class="small" tabindex="0" :aria-label="entry.title">
      <TimelineLine v-for="day in entry.run" :key="day.when" :entry="day" />
    </ol>
  </li>
</template>

<style scoped>
li {
  border-top: 1px solid var(--border);
}
.line {
  display: grid;
  grid-template-columns: minmax(6.8em, auto) minmax(0, 1fr) auto;
  align-items: baseline;
  column-gap: var(--space-2);
  padding: var(--space-1) var(--space-3) var(--space-1) var(--space-4);
  overflow-wrap: anywhere;
}
p {
  grid-column: 2 / -1;
}
.when {
  white-space: nowrap;
}
.ahead:not(.next) > .line {
  color: var(--text-muted);
}
.next {
  box-shadow: inset 2px 0 var(--accent);
}
ol {
  max-height: 220px;
  padding: 0;
  overflow: auto;
  background: var(--surface-sunken);
  list-style: none;
  outline-offset: -2px;
}
</style>
