<script setup lang="ts">
import type { Forward } from '../../../../src-engine/schema/products/forward'
import AssetField from './AssetField.vue'
import CommonTerms from './CommonTerms.vue'

defineProps<{ trade: Forward }>()
</script>

<template>
  <CommonTerms :trade="trade"><AssetField :trade="trade" /></CommonTerms>
</template>
