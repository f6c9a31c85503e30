<script setup lang="ts">
/** The calendar of schedules that name none, and the further holidays of every calendar. */
import { useTemplateRef } from 'vue'
import { unique } from '../../../src-engine/base/collections'
import { focusInvalidField } from '../../composables/use-field'
import { useAnalysisStore } from '../../stores/analysis'
import type { FieldProblem } from '../../stores/problems'
import AppButton from '../../ui/AppButton.vue'
import AppDialog from '../../ui/AppDialog.vue'
import NotationField from '../../ui/NotationField.vue'
import { DATE_LIST } from '../../ui/notations'
import SelectField from '../../ui/SelectField.vue'
import { CALENDARS } from '../../../src-engine/dates/calendar'

const emit = defineEmits<{ close: [] }>()
const store = useAnalysisStore()
const form = useTemplateRef<HTMLElement>('form')
const CHOICES = CALENDARS.map((value) => ({ value, label: value === 'weekdays' ? 'Weekdays' : value }))

function setHolidays(dates: string[]): FieldProblem[] {
  return store.set(
    ['market', 'holidays'],
    dates.length > 0 ? unique(dates).sort() : undefined,
    'Change holidays',
  )
}
</script>

<template>
  <AppDialog title="Trading calendar" @close="emit('close')">
    <div ref="form" class="stack">
      <SelectField
        label="Calendar"
        hint="For new trades, and for every schedule that names no calendar of its own."
        :options="CHOICES"
        :path="['market', 'calendar']"
        :model-value="store.analysis.market.calendar ?? 'weekdays'"
      />
      <NotationField
        label="Further holidays"
        hint="One a line, for an exchange that is not listed. Every schedule passes over them."
        placeholder="YYYY-MM-DD"
        :notation="DATE_LIST"
        :rows="6"
        :path="['market', 'holidays']"
        :apply="setHolidays"
      />
    </div>
    <template #actions>
      <AppButton kind="primary" @click="focusInvalidField(form) || emit('close')">Done</AppButton>
    </template>
  </AppDialog>
</template>
