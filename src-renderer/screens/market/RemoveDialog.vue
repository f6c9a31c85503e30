<script setup lang="ts">
/** Confirms removing a factor: lists the trades removed with it, or the assets that prevent it. */
import { computed } from 'vue'
import { counted } from '../../../src-engine/base/wording'
import { useAnalysisStore } from '../../stores/analysis'
import AppButton from '../../ui/AppButton.vue'
import AppDialog from '../../ui/AppDialog.vue'
import { dependantsOf } from './factors'

const MAX_NAMED = 10
const props = defineProps<{ name: string }>()
defineEmits<{ close: []; confirm: [] }>()
const store = useAnalysisStore()
const dependants = computed(() => dependantsOf(store.analysis, props.name))
const blocked = computed(() => dependants.value.assets.length > 0)
const names = computed(() => (blocked.value ? dependants.value.assets : dependants.value.trades))
</script>

<template>
  <AppDialog :title="blocked ? `${name} is in use` : `Remove ${name}?`" @close="$emit('close')">
    <p v-if="blocked">
      These assets are priced in {{ name }}. Give them another currency, or remove them, first.
    </p>
    <p v-else>These trades are written on {{ name }} and go with it. Undo brings everything back.</p>
    <ul>
      <li v-for="item in names.slice(0, MAX_NAMED)" :key="item">{{ item }}</li>
      <li v-if="names.length > MAX_NAMED">and {{ names.length - MAX_NAMED }} more</li>
    </ul>
    <template #actions>
      <AppButton @click="$emit('close')">Keep {{ name }}</AppButton>
      <AppButton v-if="!blocked" kind="danger" @click="$emit('confirm')"
        >Remove it and {{ counted(names.length, 'trade') }}</AppButton
      >
    </template>
  </AppDialog>
</template>
