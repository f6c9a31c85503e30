/** An estimate whose half-width is twice its standard error. */
export const estimate = (value: number, stdError = 0) => ({ value, stdError, halfWidth: 2 * stdError })

export function pricedRow(trade: string, price, changes = {}) {
  return { trade, model: 'Flat', method: 'Best', price, warnings: [], warningCodes: [], ...changes }
}

export function failedRow(trade: string, changes = {}) {
  return {
    trade,
    model: 'Flat',
    method: 'Best',
    error: 'No formula.',
    warnings: [],
    warningCodes: [],
    ...changes,
  }
}
