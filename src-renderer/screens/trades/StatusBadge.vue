<script setup lang="ts">
import type { Status } from '../../../src-engine/schema/results/life-cycle'
import { STATUS_LABELS } from '../../../src-engine/views/timeline'
import type { Tone } from '../../stores/notices'

/** A finished trade is grey. */
const TONES: Partial<Record<Status, Tone>> = { live: 'success', 'knocked-in': 'warning' }

defineProps<{ status: Status }>()
</script>

<template>
  <span class="badge" :class="TONES[status]">{{ STATUS_LABELS[status] }}</span>
</template>
