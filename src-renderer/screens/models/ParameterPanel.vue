<script setup lang="ts">
/** Every factor's parameters. A fitted value shows in its empty field, and typing there overrides it. */
import { computed } from 'vue'
import { formatCell, formatNumber } from '../../../src-engine/base/format'
import type { ModelReview } from '../../../src-engine/protocol/model-review'
import { isFitted, parameterTerms } from '../../../src-engine/schema/models/terms'
import { describeFeller } from '../../../src-engine/schema/results/fit'
import { useAnalysisStore } from '../../stores/analysis'
import { assignAt, valueAt } from '../../stores/immutable'
import type { FieldProblem } from '../../stores/problems'
import AppPanel from '../../ui/AppPanel.vue'
import NumberField from '../../ui/NumberField.vue'

const props = defineProps<{ index: number; factors: string[]; review?: ModelReview }>()
const store = useAnalysisStore()
const model = computed(() => store.analysis.models[props.index])
const terms = computed(() => parameterTerms(model.value.type))
type Term = (typeof terms.value)[number]

const pathOf = (factor: string, key: string): (string | number)[] => [
  'models',
  props.index,
  'factors',
  factor,
  key,
]
const isTyped = (factor: string, key: string): boolean =>
  valueAt(store.analysis, pathOf(factor, key)) !== undefined
const written = (value: number, { percent }: Term, digits = 5): string =>
  formatNumber(percent ? 100 * value : value, digits)

/** What applies while the field is empty: the fitted value, or a GARCH model's long-run variance. */
function placeholderFor(factor: string, term: Term): string | undefined {
  const { fit, factors } = props.review?.used ?? {}
  const value =
    fit?.estimates?.[factor]?.[term.key] ??
    (isTyped(factor, term.key) ? undefined : factors?.[factor]?.[term.key])
  return value === undefined ? undefined : written(value, term)
}

function hint(factor: string, term: Term): string | undefined {
  const { estimates, standardErrors } = props.review?.used.fit ?? {}
  const estimate = estimates?.[factor]?.[term.key]
  if (estimate === undefined) return undefined
  if (isTyped(factor, term.key)) return `Fitted ${written(estimate, term)}`
  const error = standardErrors?.[factor]?.[term.key]
  return error === undefined ? undefined : `s.e. ${written(error, term, 2)}`
}

/** Sets a parameter. Emptying a factor's last one removes the factor, which is then no longer partly typed. */
function setParameter(factor: string, term: Term, value: number | undefined): FieldProblem[] {
  const path = pathOf(factor, term.key)
  return store.edit(`Change ${term.label}`, (draft) => {
    assignAt(draft, path, value)
    const factorPath = path.slice(0, -1)
    if (Object.keys(valueAt(draft, factorPath) ?? {}).length === 0) assignAt(draft, factorPath, undefined)
  })
}

/** What a factor's parameters imply, each with a tone where it passes or fails a condition. */
function implications(factor: string): { text: string; tone?: string }[] {
  const { startingVol, longRunVol, persistence, feller } = props.review?.properties[factor] ?? {}
  if (startingVol === undefined || (!persistence && !feller)) return []
  const longRun =
    longRunVol === undefined ? 'no long-run level' : `${formatCell(longRunVol, 'percent')} in the long run`
  const facts: { text: string; tone?: string }[] = [
    { text: `Volatility ${formatCell(startingVol, 'percent')} now, ${longRun}` },
  ]
  if (persistence) {
    const { physical, pricing } = persistence
    facts.push({ text: `Persistence ${formatNumber(physical, 4)}` })
    if (pricing >= 1)
      facts.push({ text: `Explosive when pricing: ${formatNumber(pricing, 5)}`, tone: 'warning' })
  }
  if (feller) {
    const tone = feller.drift >= feller.diffusion ? 'success' : 'warning'
    facts.push({ text: `Feller's condition ${describeFeller(feller)}`, tone })
  }
  return facts
}
</script>

<template>
  <AppPanel
    title="Parameters"
    :subtitle="isFitted(model) ? 'Type over a fitted value to override it.' : undefined"
    flush
  >
    <div class="scroller">
      <table class="table" aria-label="Parameters">
        <thead>
          <tr>
            <th scope="col">Factor</th>
            <th v-for="{ key, label, unit } in terms" :key="key" scope="col">
              {{ label }}
              <span v-if="unit" class="unit">({{ unit }})</span>
            </th>
          </tr>
        </thead>
        <tbody v-for="factor in factors" :key="factor">
          <tr>
            <th scope="row" class="truncate" :title="factor">{{ factor }}</th>
            <td
              v-for="term in terms"
              :key="term.key"
              :class="{ override: isFitted(model) && isTyped(factor, term.key) }"
            >
              <NumberField
                :label="`${term.label} of ${factor}`"
                hide-label
                optional
                :percent="term.percent"
                :path="pathOf(factor, term.key)"
                :apply="(value) => setParameter(factor, term, value)"
                :placeholder="placeholderFor(factor, term)"
                :hint="hint(factor, term)"
              />
            </td>
          </tr>
          <tr v-if="implications(factor).length > 0">
            <td />
            <td :colspan="terms.length">
              <div class="row">
                <span
                  v-for="{ text, tone } in implications(factor)"
                  :key="text"
                  class="badge"
                  :class="tone"
                  >{{ text }}</span
                >
              </div>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </AppPanel>
</template>

<style scoped>
.scroller {
  position: relative;
  max-height: 520px;
  overflow: auto;
}
.table td,
.table thead th:not(:first-child) {
  padding-inline: 0 var(--space-2);
  vertical-align: top;
}
.table thead th:not(:first-child) {
  vertical-align: middle;
}
.table thead th:not(:first-child),
td :deep(.field > p) {
  text-align: right;
}
.unit {
  font-weight: 400;
  white-space: nowrap;
}
.table td:has(.control) {
  min-width: 96px;
}
.table tbody th {
  width: 1%;
  min-width: 64px;
  max-width: 140px;
  padding-top: 9px;
  font-weight: 550;
  vertical-align: top;
}
tbody tr:not(:last-child) > *,
tbody:last-child tr > * {
  border-bottom: 0;
}
.row {
  padding-bottom: var(--space-2);
}
/* A fitted value is a result, not a prompt, so it is as dark as any other number. */
td :deep(::placeholder) {
  color: var(--text);
  opacity: 1;
}
td :deep(input:focus::placeholder) {
  color: var(--text-muted);
}
.override :deep(.control) {
  background: var(--accent-soft);
}
</style>
