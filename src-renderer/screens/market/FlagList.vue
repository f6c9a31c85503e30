<script setup lang="ts">
/** A history's flagged points, each with a box to exclude it, and any other date that the analyst excludes. */
import { computed } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import { counted } from '../../../src-engine/base/wording'
import { isDistorting, type Flag } from '../../../src-engine/protocol/reading'
import type { History } from '../../../src-engine/schema/market'
import { useAnalysisStore } from '../../stores/analysis'
import type { FieldProblem } from '../../stores/problems'
import AppButton from '../../ui/AppButton.vue'
import AppPanel from '../../ui/AppPanel.vue'
import CheckField from '../../ui/CheckField.vue'
import DateField from '../../ui/DateField.vue'

const MAX_SHOWN = 300
const KINDS: Record<Flag['kind'] | 'own', string> = {
  'not-positive': 'At or below zero',
  spike: 'Spike',
  split: 'Likely split',
  jump: 'Large jump',
  stale: 'Stale run',
  gap: 'Long gap',
  own: 'Your choice',
}
/** Shown for a flag that excluding dates cannot clear. */
const ADVICE = 'Start the model’s window after it, if it is not real.'

const props = defineProps<{ history: History; path: FieldPath; flags: Flag[] }>()
const store = useAnalysisStore()
const excluded = computed(() => new Set(props.history.exclude))
const isExcluded = ({ suspects }: Pick<Flag, 'suspects'>): boolean =>
  suspects.every((date) => excluded.value.has(date))

const rows = computed(() => {
  const covered = new Set(props.flags.filter(isExcluded).flatMap(({ suspects }) => suspects))
  const own = [...excluded.value]
    .filter((date) => !covered.has(date))
    .map((date) => ({ kind: 'own' as const, date, detail: '', suspects: [date] }))
  return [...props.flags.filter(isDistorting), ...own, ...props.flags.filter((flag) => !isDistorting(flag))]
})
const badTicks = computed(() =>
  props.flags.filter((flag) => ['spike', 'not-positive'].includes(flag.kind) && !isExcluded(flag)),
)

function exclude(dates: string[], out: boolean): FieldProblem[] {
  const changed = new Set(dates)
  const next = [...excluded.value].filter((date) => !changed.has(date)).concat(out ? dates : [])
  const label = `${out ? 'Exclude' : 'Include'} ${dates.length === 1 ? dates[0] : counted(dates.length, 'date')}`
  return store.set([...props.path, 'exclude'], next.length > 0 ? next.sort() : undefined, label)
}

function excludeTyped(date: string | undefined): FieldProblem[] {
  if (date === undefined) return []
  return props.history.data?.dates.includes(date)
    ? exclude([date], true)
    : [{ path: props.path, message: `The history has no value on ${date}.` }]
}
</script>

<template>
  <AppPanel
    title="Flagged points"
    subtitle="Every point is used unless you exclude it. An excluded date is left out, not filled in."
  >
    <template v-if="badTicks.length > 1" #actions>
      <AppButton small @click="exclude([...new Set(badTicks.flatMap(({ suspects }) => suspects))], true)">
        Exclude all {{ badTicks.length }} suspect values
      </AppButton>
    </template>
    <table v-if="rows.length > 0" class="table" aria-label="Flagged points">
      <thead>
        <tr>
          <th scope="col">Date</th>
          <th scope="col">Flag</th>
          <th scope="col">What was seen</th>
          <th scope="col">Exclude</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows.slice(0, MAX_SHOWN)" :key="row.kind + row.date">
          <th scope="row" class="truncate">{{ row.date }}</th>
          <td>
            <span class="badge" :class="{ warning: row.kind !== 'own' && isDistorting(row) }">{{
              KINDS[row.kind]
            }}</span>
          </td>
          <td>{{ row.detail }}</td>
          <td>
            <CheckField
              v-if="row.suspects.length > 0"
              :label="`Exclude ${row.date}`"
              hide-label
              :model-value="isExcluded(row)"
              :apply="(out) => exclude(row.suspects, out)"
            />
            <span v-else-if="row.kind !== 'gap'" class="small muted">{{ ADVICE }}</span>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-else class="muted">No spike, split, stale run, long gap or value at or below zero was found.</p>
    <p v-if="rows.length > MAX_SHOWN" class="small muted">
      {{ rows.length - MAX_SHOWN }} more are not shown.
    </p>
    <div class="fields">
      <DateField class="wide" label="Exclude another date" :apply="excludeTyped" optional />
    </div>
  </AppPanel>
</template>
