<script setup lang="ts">
import type { GreeksStudy } from '../../../../src-engine/schema/studies/greeks'
import BookFields from './BookFields.vue'

defineProps<{ study: GreeksStudy; index: number }>()
</script>

<template>
  <BookFields :study="study" :index="index" />
</template>
