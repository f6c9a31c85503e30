<script setup lang="ts">
import type { Study } from '../../../../src-engine/schema/studies/registry'
import NamesField from '../NamesField.vue'
import { useStudyFields } from '../use-study-fields'

const props = defineProps<{ study: Study; index: number }>()
const { at, namesOf } = useStudyFields(props)
</script>

<template>
  <NamesField
    label="Methods, beside plain Monte Carlo"
    :path="at('methods')"
    :names="namesOf('methods')"
    :implied="namesOf('methods')"
  />
</template>
