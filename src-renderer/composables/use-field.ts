import { computed, inject, ref, useId, watch, type ComputedRef, type InjectionKey, type Ref } from 'vue'
import type { FieldPath, Problem } from '../../src-engine/base/errors'
import { useAnalysisStore } from '../stores/analysis'
import { startsWith, valueAt } from '../stores/immutable'
import type { FieldProblem } from '../stores/problems'

/** A field is bound either to the analysis, by `path`, or to a screen's own state, by `v-model`. */
export interface FieldProps<T> {
  label: string
  path?: FieldPath
  modelValue?: T
  /** A custom setter, for when storing the value takes more than setting `path`. Returns the problems from `edit`. */
  apply?: (value: T) => FieldProblem[] | void
  hint?: string
  error?: string
  /** For a field in a table cell, whose label is then for screen readers alone. */
  hideLabel?: boolean
  disabled?: boolean
}

export interface Field<T> {
  value: ComputedRef<T | undefined>
  /** Why the last input was rejected. */
  refusal: Ref<string | undefined>
  /** For `FieldFrame`. */
  frame: ComputedRef<{ id: string; label: string; hint?: string; error?: string; hideLabel?: boolean }>
  /** For the input element. */
  control: ComputedRef<Record<string, string | boolean | undefined>>
  commit(value: T | undefined, typingId?: symbol): boolean
}

/** Problems that only the engine can find, such as a schedule that ends after maturity. A screen provides them to its fields. */
export const ENGINE_PROBLEMS: InjectionKey<Ref<Problem[]>> = Symbol('engine problems')

/** The problems at a path or below it: those of the analysis, then those that the screen provides. */
export function useProblemsAt(): (path: FieldPath) => FieldProblem[] {
  const store = useAnalysisStore()
  const provided = inject(ENGINE_PROBLEMS, ref([]))
  return (path) => [
    ...store.problemsAt(path),
    ...provided.value.filter((problem) => startsWith(problem.path, path)),
  ]
}

/** What every field shares: where its value comes from and goes, and the error to show beside it. */
export function useField<T>(
  props: FieldProps<T>,
  emit: (value: T) => void,
  restate: (predicate: string) => string = (predicate) => predicate,
): Field<T> {
  const store = useAnalysisStore()
  const problemsAt = useProblemsAt()
  const id = useId()
  const refusal = ref<string>()
  const value = computed(
    () => props.modelValue ?? (props.path && (valueAt(store.analysis, props.path) as T | undefined)),
  )
  const describe = (problem?: FieldProblem): string | undefined =>
    problem?.predicate ? `${props.label} ${restate(problem.predicate)}` : problem?.message
  const error = computed(
    () => refusal.value ?? props.error ?? (props.path && describe(problemsAt(props.path)[0])),
  )
  watch([value, () => props.path?.join()], () => (refusal.value = undefined), { flush: 'sync' })

  function commit(next: T | undefined, typingId?: symbol): boolean {
    let refused: FieldProblem[] = []
    if (props.apply) refused = props.apply(next as T) ?? []
    else if (props.path) refused = store.set(props.path, next, `Change ${props.label}`, typingId)
    refusal.value = describe(refused[0])
    if (refused.length === 0) emit(next as T)
    return refused.length === 0
  }

  return {
    value,
    refusal,
    commit,
    frame: computed(() => ({
      id,
      label: props.label,
      hint: props.hint,
      error: error.value,
      hideLabel: props.hideLabel,
    })),
    control: computed(() => ({
      id,
      disabled: props.disabled,
      'aria-invalid': error.value !== undefined,
      'aria-describedby': (error.value ?? props.hint) ? `${id}-note` : undefined,
    })),
  }
}

/** Moves the focus to the first field of a form that shows an error, and says whether there was one. */
export function focusInvalidField(form: HTMLElement | null): boolean {
  const field = form?.querySelector<HTMLElement>('[aria-invalid=true]')
  field?.focus()
  return Boolean(field)
}
