import { computed, ref, watch, type ComputedRef } from 'vue'
import { useField, type Field, type FieldProps } from './use-field'

export interface TypedFieldProps<T> extends FieldProps<T> {
  /** An empty field is taken as undefined. */
  optional?: boolean
  placeholder?: string
  /** Commits on every keystroke, and not only on Enter or blur. */
  live?: boolean
}

export interface Notation<T> {
  write(value: T): string
  /** The value, or the end of a sentence that says what the text must be. */
  read(text: string): { value: T } | { must: string }
  /** Empty text is passed to `read`, as for a list that may be empty. */
  readsEmpty?: boolean
  restate?(predicate: string): string
}

/**
 * A text input parsed by a notation. Rejected text stays in the field with the reason, while the analysis keeps the
 * value from before the typing. Escape restores that value.
 */
export function useTypedField<T>(
  props: TypedFieldProps<T> & { notation: Notation<T> },
  emit: (value: T) => void,
): { frame: Field<T>['frame']; input: ComputedRef<Record<string, unknown>> } {
  const field = useField(props, emit, (predicate) => props.notation.restate?.(predicate) ?? predicate)
  const typed = ref<string>()
  let typing: { id: symbol; before: T | undefined } | undefined
  let committing = false

  function forget(): void {
    typed.value = typing = field.refusal.value = undefined
  }
  watch([field.value, () => props.path?.join()], () => committing || forget(), { flush: 'sync' })

  function commit(value: T | undefined): boolean {
    // A value that arrives by props comes back only at the next render.
    committing = true
    setTimeout(() => (committing = false))
    return field.commit(value, typing?.id)
  }

  function restore(): void {
    if (typing && field.value.value !== typing.before) commit(typing.before)
  }

  function take(text: string): boolean {
    const isEmpty = text.trim() === ''
    if (isEmpty && props.optional) return commit(undefined)
    const reading =
      isEmpty && !props.notation.readsEmpty ? { must: 'be filled in' } : props.notation.read(text)
    if ('value' in reading) return commit(reading.value)
    restore()
    field.refusal.value = `${props.label} must ${reading.must}.`
    return false
  }

  function onInput(event: Event): void {
    typing ??= { id: Symbol(), before: field.value.value }
    typed.value = (event.target as HTMLInputElement).value
    if (props.live) take(typed.value)
    // Partial input is not yet an error: the message waits for Enter or blur.
    field.refusal.value = undefined
  }

  function finish(): void {
    if (typed.value === undefined) return
    if (take(typed.value)) return forget()
    const kept = field.value.value === undefined ? '' : props.notation.write(field.value.value)
    if (kept !== '' && kept.length < 30) field.refusal.value += ` Still using ${kept}.`
  }

  function onKeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && event.target instanceof HTMLInputElement) finish()
    if (event.key !== 'Escape' || typed.value === undefined) return
    event.preventDefault()
    restore()
    forget()
  }

  const input = computed(() => ({
    ...field.control.value,
    value: typed.value ?? (field.value.value === undefined ? '' : props.notation.write(field.value.value)),
    placeholder: props.placeholder,
    spellcheck: false,
    autocomplete: 'off',
    'data-typing': typed.value !== undefined,
    onInput,
    onKeydown,
    onBlur: finish,
  }))
  return { frame: field.frame, input }
}
