import { computed, onMounted, onUnmounted, ref, type ComputedRef, type Ref } from 'vue'

const SPARE_ROWS = 8

export interface VisibleRows {
  start: number
  end: number
  /** The heights in pixels of the spacers that replace the rows above and below. */
  above: number
  below: number
}

/** Virtual scrolling: the range of rows to render, each `rowHeight` pixels high. */
export function useVisibleRows(
  scroller: Readonly<Ref<HTMLElement | null>>,
  count: () => number,
  rowHeight: number,
  maxHeight = Infinity,
): ComputedRef<VisibleRows> {
  const top = ref(0)
  const height = ref(window.innerHeight)

  function measure(): void {
    top.value = scroller.value?.scrollTop ?? 0
    height.value = window.innerHeight
  }
  onMounted(() => {
    scroller.value?.addEventListener('scroll', measure, { passive: true })
    window.addEventListener('resize', measure)
  })
  onUnmounted(() => window.removeEventListener('resize', measure))

  return computed(() => {
    const span = Math.ceil(Math.min(height.value, maxHeight) / rowHeight) + 2 * SPARE_ROWS
    const start = Math.max(0, Math.min(Math.floor(top.value / rowHeight) - SPARE_ROWS, count() - span))
    const end = Math.min(count(), start + span)
    return { start, end, above: start * rowHeight, below: (count() - end) * rowHeight }
  })
}
