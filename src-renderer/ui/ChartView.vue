<script setup lang="ts">
import { Download } from '@lucide/vue'
import { computed, onMounted, onUnmounted, ref, useTemplateRef } from 'vue'
import VChart from 'vue-echarts'
import type { Chart } from '../../src-engine/schema/results/section'
import { chartOption } from '../../src-engine/views/chart/option'
import { CHART_FONT } from '../../src-engine/views/chart/theme'
import { useTheme } from '../composables/use-theme'
import AppButton from './AppButton.vue'
import AppPanel from './AppPanel.vue'
import { chartImage } from './charts'
import { saveExport } from './exports'

const WIDTH_STEP = 40
const props = withDefaults(defineProps<{ chart: Chart; height?: number }>(), { height: 280 })
const theme = useTheme()
const canvas = useTemplateRef<HTMLElement>('canvas')

/** Rounded down, so that dragging the window's edge does not lay the labels out again at every pixel. */
const width = ref(0)
const observer = new ResizeObserver(([{ contentRect }]) => {
  width.value = contentRect.width - (contentRect.width % WIDTH_STEP)
})
onMounted(() => canvas.value && observer.observe(canvas.value))
onUnmounted(() => observer.disconnect())

const option = computed(() => ({
  ...chartOption(props.chart, theme.value, { width: width.value, titled: false }),
  textStyle: { fontFamily: `Inter Variable, ${CHART_FONT}` },
}))

function save(format: 'png' | 'svg'): Promise<void> {
  return saveExport({ name: props.chart.title, format, content: chartImage(props.chart, format) })
}
</script>

<template>
  <AppPanel :title="chart.title">
    <template #actions>
      <slot name="actions" />
      <AppButton
        v-for="format in ['png', 'svg'] as const"
        :key="format"
        kind="quiet"
        small
        :icon="Download"
        :label="`Save ${chart.title} as ${format.toUpperCase()}`"
        @click="save(format)"
      >
        {{ format.toUpperCase() }}
      </AppButton>
    </template>
    <div
      ref="canvas"
      role="img"
      :aria-label="`${chart.title}: ${chart.y.label} against ${chart.x.label}`"
      :style="{ height: `var(--chart-height, ${height}px)` }"
    >
      <VChart v-if="width > 0" :option="option" :update-options="{ notMerge: true }" autoresize />
    </div>
    <slot />
  </AppPanel>
</template>
