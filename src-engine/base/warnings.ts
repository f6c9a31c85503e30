/** What each warning is about. Programs act on these, so a code is never renamed or reused. See docs/command-line.md. */
export const WARNING_CODES = [
  // Market data
  'market-file',
  'flagged-points',
  'stale-quote',
  'suspect-rate',
  'zero-rate',
  'pillar-dropped',
  'dividend-left-out',
  'suspect-dividend',
  'unused-factor',
  'hidden-close',
  'not-rolled',
  'undated-trade',
  // Calibration
  'short-window',
  'window-coverage',
  'look-ahead',
  'dates-lost',
  'data-frequency',
  'time-zone',
  'chain-date',
  'quotes-left-out',
  'forward-mismatch',
  'poor-fit',
  'fit-on-boundary',
  'fit-not-converged',
  'weakly-identified',
  'long-run-volatility',
  'outlier',
  'suspect-volatility',
  'explosive-variance',
  'calibrated-alone',
  // Prices and Greeks
  'observations-moved',
  'barrier-passed',
  'paid-unknown',
  'missing-close',
  'closes-only',
  'adjusted-closes',
  'far-from-closes',
  'extrapolated',
  'heavy-tail',
  'low-coverage',
  'rare-payoff',
  'time-limit',
  'step-bias',
  'greeks-omitted',
  'no-price',
  // Studies
  'method-left-out',
  'study-left-out',
  'risk-left-out',
  'approximation',
  'invalid-value',
  'structure-replaced',
  'reference-error',
  // Reports
  /** Stands in for a section's warnings when there are too many to print beside its figures. */
  'many-warnings',
  /** A remark on how a file was read, which `import --json` lists with the warnings. */
  'note',
  /** From results that were saved before warnings had codes. */
  'uncoded',
] as const
export type WarningCode = (typeof WARNING_CODES)[number]

/** Something that may make a figure wrong. */
export interface Warning {
  code: WarningCode
  /** Whole sentences. */
  message: string
}

/** What a step tells the analyst: notes say what was done, and warnings what may make a price wrong. */
export interface Remarks<W = Warning> {
  notes: string[]
  warnings: W[]
}

/** Warnings as results carry them: the messages, and their codes in the same order. */
export interface WarningFields {
  warnings: string[]
  /** Absent only from results saved in format version 1. */
  warningCodes?: WarningCode[]
}

export const warning = (code: WarningCode, message: string): Warning => ({ code, message })

export function warningFields(warnings: Warning[]): Required<WarningFields> {
  return { warnings: warnings.map(({ message }) => message), warningCodes: warnings.map(({ code }) => code) }
}

export function warningsOf({ warnings, warningCodes }: WarningFields): Warning[] {
  return warnings.map((message, i) => warning(warningCodes?.[i] ?? 'uncoded', message))
}
