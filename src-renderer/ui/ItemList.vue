<script setup lang="ts" generic="T extends { name: string }">
/**
 * A virtualised single-selection list of named entries, so give it a height or a maximum. The `aside` slot is the
 * right-hand end of a row.
 */
import { useId, useTemplateRef, watch } from 'vue'
import { useVisibleRows } from '../composables/use-visible-rows'

const ROW_HEIGHT = 46
const PAGE_ROWS = 10
const props = defineProps<{ label: string; items: readonly T[]; detail?: (item: T) => string }>()
const chosen = defineModel<number>({ required: true })
const id = useId()
const scroller = useTemplateRef<HTMLElement>('scroller')
const visible = useVisibleRows(scroller, () => props.items.length, ROW_HEIGHT)

function move(event: KeyboardEvent): void {
  const steps = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -PAGE_ROWS,
    PageDown: PAGE_ROWS,
    Home: -Infinity,
    End: Infinity,
  }
  const step = steps[event.key as keyof typeof steps]
  if (step === undefined || props.items.length === 0) return
  event.preventDefault()
  chosen.value = Math.max(0, Math.min(props.items.length - 1, chosen.value + step))
}

function reveal(): void {
  const list = scroller.value
  if (!list) return
  const top = chosen.value * ROW_HEIGHT
  list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight))
}
watch([chosen, scroller], reveal, { flush: 'post' })
</script>

<template>
  <div
    ref="scroller"
    role="listbox"
    tabindex="0"
    :aria-label="label"
    :aria-activedescendant="chosen >= visible.start && chosen < visible.end ? `${id}-${chosen}` : undefined"
    @keydown="move"
  >
    <div :style="{ paddingTop: `${visible.above}px`, paddingBottom: `${visible.below}px` }">
      <div
        v-for="(item, offset) in items.slice(visible.start, visible.end)"
        :id="`${id}-${visible.start + offset}`"
        :key="visible.start + offset"
        role="option"
        :style="{ height: `${ROW_HEIGHT}px` }"
        :aria-selected="visible.start + offset === chosen"
        :aria-posinset="visible.start + offset + 1"
        :aria-setsize="items.length"
        @click="chosen = visible.start + offset"
      >
        <div class="text">
          <div class="name truncate" :title="item.name">{{ item.name }}</div>
          <div v-if="detail" class="small muted truncate">{{ detail(item) }}</div>
        </div>
        <slot name="aside" :item="item" :index="visible.start + offset" />
      </div>
    </div>
  </div>
</template>

<style scoped>
[role='listbox'] {
  min-height: 0;
  overflow: auto;
  overflow-anchor: none;
  outline: none;
}
[role='option'] {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  padding: 0 var(--space-3) 0 var(--space-4);
  border-top: 1px solid var(--border);
  cursor: pointer;
}
[role='option']:hover {
  background: var(--surface-sunken);
}
[role='option'][aria-selected='true'] {
  background: var(--accent-soft);
  box-shadow: inset 2px 0 var(--accent);
}
:focus-visible [aria-selected='true'] {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}
.text {
  flex: 1;
  min-width: 0;
  line-height: 1.35;
}
.name {
  font-weight: 550;
}
</style>
