<script setup lang="ts">
import { useAnalysisStore } from '../../stores/analysis'
import AppPanel from '../../ui/AppPanel.vue'
import CheckField from '../../ui/CheckField.vue'
import NumberField from '../../ui/NumberField.vue'

const store = useAnalysisStore()
</script>

<template>
  <AppPanel
    title="Run settings"
    subtitle="Auto stops once the half-width of the 95% interval is within either tolerance."
  >
    <div class="fields">
      <NumberField label="Tolerance" :path="['settings', 'tolerance']" percent unit="% of price" />
      <NumberField
        label="Absolute tolerance"
        :path="['settings', 'absoluteTolerance']"
        :unit="store.analysis.market.currency ?? 'domestic'"
        optional
        placeholder="None"
      />
      <NumberField label="Time limit" :path="['settings', 'maxSeconds']" unit="s a price" />
      <NumberField label="Seed" :path="['settings', 'seed']" integer />
      <NumberField label="Threads" :path="['settings', 'threads']" integer optional placeholder="Automatic" />
    </div>
    <CheckField label="Greeks with every price" :path="['settings', 'greeks']" />
  </AppPanel>
</template>
