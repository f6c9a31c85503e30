<script setup lang="ts">
import type { Vanilla } from '../../../../src-engine/schema/products/vanilla'
import AssetField from './AssetField.vue'
import CommonTerms from './CommonTerms.vue'

defineProps<{ trade: Vanilla }>()
</script>

<template>
  <CommonTerms :trade="trade"><AssetField :trade="trade" /></CommonTerms>
</template>
