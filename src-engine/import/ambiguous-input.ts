import { InputError } from '../base/errors'
import { itemised } from '../base/wording'
import type { Question } from '../protocol/reading'

/** The command line's flag for a reader option: `dateOrder` is `date-order`. */
export function flagOf(option: string): string {
  return option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)
}

/**
 * The file can be read in more than one way. The message names the option that resolves it; the window asks the user.
 */
export class AmbiguousInput extends InputError {
  readonly question: Question

  constructor(question: Question, fileName?: string) {
    const { option, text, choices } = question
    const values = choices.map(({ value, label }) => (value === label ? `"${value}"` : `${value} (${label})`))
    const among = choices.length === 0 ? '' : `: ${itemised(values)}`
    const where = fileName === undefined ? '' : `${fileName}: `
    super(`${where}${text} Settle it with --${flagOf(option)}, or "${option}" in an analysis${among}.`)
    this.question = question
  }
}

/** Choices whose labels are their values, such as column names. */
export function plainChoices(values: string[]): Question['choices'] {
  return [...new Set(values)].map((value) => ({ value, label: value }))
}
