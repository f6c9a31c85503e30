<script setup lang="ts">
/** The error and the warnings of a look-up. The `cure` slot offers a remedy for the warnings that have the code `cures`. */
import { computed } from 'vue'
import type { WarningCode, WarningFields } from '../../../src-engine/base/warnings'
import AppNotice from '../../ui/AppNotice.vue'
import RemarkList from './RemarkList.vue'

const props = defineProps<{ status?: WarningFields & { error?: string }; cures?: WarningCode }>()
const warnings = computed(() => props.status?.warnings ?? [])
const curable = computed(() =>
  warnings.value.filter((_, i) => props.cures && props.status?.warningCodes?.[i] === props.cures),
)
</script>

<template>
  <AppNotice v-if="status?.error" tone="error">{{ status.error }}</AppNotice>
  <AppNotice v-for="warning in curable" :key="warning" tone="warning">
    {{ warning }}
    <template #actions><slot name="cure" /></template>
  </AppNotice>
  <RemarkList :warnings="warnings.filter((warning) => !curable.includes(warning))" />
</template>
