<script setup lang="ts" generic="T extends string">
/** Tabs above one panel, which is the default slot. */
import { useId } from 'vue'
import type { Tone } from '../stores/notices'

const props = defineProps<{
  label: string
  tabs: readonly { value: T; label: string; badge?: string | number; tone?: Tone }[]
}>()
const chosen = defineModel<T>({ required: true })
const id = useId()

function move(event: KeyboardEvent, from: number): void {
  const count = props.tabs.length
  const to = { ArrowLeft: from + count - 1, ArrowRight: from + 1, Home: 0, End: count - 1 }[event.key]
  if (to === undefined) return
  event.preventDefault()
  chosen.value = props.tabs[to % count].value
  document.getElementById(`${id}-${to % count}`)?.focus()
}
</script>

<template>
  <div class="stack">
    <div role="tablist" :aria-label="label">
      <button
        v-for="(tab, index) in tabs"
        :id="`${id}-${index}`"
        :key="tab.value"
        type="button"
        role="tab"
        :aria-selected="tab.value === chosen"
        :aria-controls="$slots.default && id"
        :tabindex="tab.value === chosen ? 0 : -1"
        @click="chosen = tab.value"
        @keydown="move($event, index)"
      >
        {{ tab.label }}
        <span v-if="tab.badge" class="badge" :class="tab.tone">{{ tab.badge }}</span>
      </button>
    </div>
    <div
      v-if="$slots.default"
      :id="id"
      class="stack"
      role="tabpanel"
      :aria-labelledby="`${id}-${tabs.findIndex((tab) => tab.value === chosen)}`"
    >
      <slot />
    </div>
  </div>
</template>

<style scoped>
[role='tablist'] {
  display: flex;
  flex-wrap: wrap;
  column-gap: var(--space-5);
  border-bottom: 1px solid var(--border);
}
button {
  margin-bottom: -1px;
  padding: 6px 0;
  border: 0;
  border-bottom: 2px solid transparent;
  background: none;
  color: var(--text-muted);
  font-weight: 550;
  cursor: pointer;
}
button:hover,
button[aria-selected='true'] {
  color: var(--text);
}
button[aria-selected='true'] {
  border-color: var(--accent);
}
</style>
