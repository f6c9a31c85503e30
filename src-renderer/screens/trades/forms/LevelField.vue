<script setup lang="ts">
/** A strike or a barrier: a share of the initial level in percent, or a price, which may be typed as 105% of `reference`. */
import { computed } from 'vue'
import type { FieldPath } from '../../../../src-engine/base/errors'
import NotationField from '../../../ui/NotationField.vue'
import { priceNotation, SHARE } from '../../../ui/ticket-notations'

const props = defineProps<{
  label: string
  path: FieldPath
  isShare: boolean
  reference?: number
  unit?: string
}>()
const notation = computed(() => (props.isShare ? SHARE : priceNotation(props.reference ?? NaN)))
</script>

<template>
  <NotationField :label="label" :path="path" :notation="notation" :unit="isShare ? '%' : unit" numeric live />
</template>
