<script setup lang="ts">
import type { Holding } from '../../../../src-engine/schema/products/holding'
import AssetField from './AssetField.vue'
import CommonTerms from './CommonTerms.vue'

defineProps<{ trade: Holding }>()
</script>

<template>
  <CommonTerms :trade="trade"><AssetField :trade="trade" /></CommonTerms>
</template>
