import { groupBy } from '../base/collections'
import type { FieldPath, ReportIssue } from '../base/errors'
import { counted } from '../base/wording'
import type { IsoDate } from '../dates/date'
import {
  isQuotedCurve,
  isQuotedRate,
  type Asset,
  type History,
  type Market,
  type Rate,
  type SurfaceUse,
} from './market'
import type { Model } from './models/registry'
import { checkPillarTimes } from './pillars'

function checkSource(
  source: { file?: unknown; data?: unknown } | undefined,
  path: FieldPath,
  reportIssue: ReportIssue,
): void {
  if (source && (source.file === undefined) === (source.data === undefined)) {
    reportIssue(path, 'needs either a file or embedded data, and not both')
  }
}

function checkHistory(history: History | undefined, path: FieldPath, reportIssue: ReportIssue): void {
  checkSource(history, path, reportIssue)
  if (!history?.data) return
  const { dates, values, closes } = history.data
  if (values.length !== dates.length || (closes && closes.length !== dates.length)) {
    reportIssue([...path, 'data'], `has ${dates.length} dates but another number of values`)
  }
  const late = dates.findIndex((date, i) => i > 0 && date <= dates[i - 1])
  if (late >= 0)
    reportIssue([...path, 'data'], `must have rising dates, but ${dates[late]} follows ${dates[late - 1]}`)
}

function checkGrid(
  rows: unknown[][],
  height: number,
  width: number,
  path: FieldPath,
  reportIssue: ReportIssue,
): void {
  if (rows.length !== height || rows.some((row) => row.length !== width))
    reportIssue(path, `must have ${counted(height, 'row')} of ${counted(width, 'value')}`)
}

function checkRate(rate: Rate, date: IsoDate | undefined, path: FieldPath, reportIssue: ReportIssue): void {
  if (typeof rate === 'number') return
  if (isQuotedRate(rate)) return checkHistory(rate.history, [...path, 'history'], reportIssue)
  if (!isQuotedCurve(rate)) return checkPillarTimes(rate.zero, { date, path: [...path, 'zero'] }, reportIssue)
  checkSource(rate.curve, [...path, 'curve'], reportIssue)
  if (!rate.curve.data) return
  const { dates, tenors, values } = rate.curve.data
  checkGrid(values, dates?.length ?? 1, tenors.length, [...path, 'curve', 'data', 'values'], reportIssue)
  if (dates?.some((own, i) => i > 0 && own <= dates[i - 1]))
    reportIssue([...path, 'curve', 'data'], 'must have rising dates')
}

function checkSurface(surface: SurfaceUse | undefined, path: FieldPath, reportIssue: ReportIssue): void {
  checkSource(surface, path, reportIssue)
  const { data } = surface ?? {}
  if (data)
    checkGrid(data.vols, data.expiries.length, data.strikes.length, [...path, 'data', 'vols'], reportIssue)
}

function checkForwards(
  asset: Asset,
  date: IsoDate | undefined,
  path: FieldPath,
  reportIssue: ReportIssue,
): void {
  const { forwards, dividends = [], dividendYield } = asset
  if (forwards && (dividendYield || dividends.length > 0))
    reportIssue(
      [...path, 'forwards'],
      'takes the place of dividendYield and dividends, and cannot stand beside them',
    )
  if (dividendYield === 'history' && dividends.length > 0)
    reportIssue(
      [...path, 'dividends'],
      'would be counted twice, since the dividend yield is taken from the history',
    )
  if (Array.isArray(forwards)) checkPillarTimes(forwards, { date, path: [...path, 'forwards'] }, reportIssue)
  checkPillarTimes(dividends, { date, path: [...path, 'dividends'], allowsTies: true }, reportIssue)
  dividends.forEach(({ amount, share }, i) => {
    if ((amount === undefined) === (share === undefined))
      reportIssue([...path, 'dividends', i], 'needs either an amount or a share, and not both')
  })
}

export function checkMarket(market: Market, reportIssue: ReportIssue): void {
  checkRate(market.rate, market.date, ['market', 'rate'], reportIssue)
  const seen = new Set<string>()
  for (const list of ['assets', 'currencies'] as const) {
    market[list].forEach((factor, i) => {
      const path = ['market', list, i]
      if (seen.has(factor.name)) reportIssue([...path, 'name'], 'is the name of another asset or currency')
      seen.add(factor.name)
      checkHistory(factor.history, [...path, 'history'], reportIssue)
      checkHistory(factor.volHistory, [...path, 'volHistory'], reportIssue)
      const repeated = groupBy(factor.closes ?? [], ({ date }) => [date]).find(({ length }) => length > 1)
      if (repeated) reportIssue([...path, 'closes'], `has ${repeated.length} values for ${repeated[0].date}`)
      checkSource(factor.chain, [...path, 'chain'], reportIssue)
      checkSurface(factor.surface, [...path, 'surface'], reportIssue)
    })
  }
  market.currencies.forEach((currency, i) => {
    checkRate(currency.rate, market.date, ['market', 'currencies', i, 'rate'], reportIssue)
    if (currency.name === market.currency) {
      reportIssue(
        ['market', 'currencies', i, 'name'],
        'is the domestic currency, so it cannot be a foreign one too',
      )
    }
  })
  market.assets.forEach((asset, i) => checkForwards(asset, market.date, ['market', 'assets', i], reportIssue))
  market.assets.forEach(({ currency }, i) => {
    if (currency === undefined || currency === market.currency) return
    if (!market.currencies.some((known) => known.name === currency)) {
      reportIssue(
        ['market', 'assets', i, 'currency'],
        `is "${currency}", which is not among market.currencies`,
      )
    }
  })
}

/** Checks a model's names and its matrix's shape. Whether the matrix is possible is settled when it is resolved. */
export function checkModel(
  model: Model,
  factors: Set<string>,
  date: IsoDate | undefined,
  reportIssue: ReportIssue,
): void {
  for (const factor of Object.keys(model.factors ?? {})) {
    if (!factors.has(factor)) reportIssue(['factors', factor], 'is not an asset or currency of the market')
  }
  for (const [factor, parameters] of Object.entries<Record<string, unknown>>(model.factors ?? {})) {
    if (Array.isArray(parameters.vol))
      checkPillarTimes(parameters.vol, { date, path: ['factors', factor, 'vol'] }, reportIssue)
  }
  const window = 'calibrate' in model ? model.calibrate : undefined
  if (window?.from && window.to && window.from > window.to) {
    reportIssue(['calibrate', 'from'], `is ${window.from}, after the window's end ${window.to}`)
  }
  if (!model.correlation) return
  const { names, matrix } = model.correlation
  names.forEach((factor, i) => {
    if (!factors.has(factor))
      reportIssue(['correlation', 'names', i], `is "${factor}", which is not in the market`)
    if (names.indexOf(factor) < i) reportIssue(['correlation', 'names', i], `repeats "${factor}"`)
  })
  const path = ['correlation', 'matrix']
  if (matrix.length !== names.length || matrix.some((row) => row.length !== names.length)) {
    return reportIssue(path, `must be ${names.length} by ${names.length}, to match its names`)
  }
  matrix.forEach((row, i) => {
    if (Math.abs(row[i] - 1) > 1e-12)
      reportIssue([...path, i, i], `is on the diagonal and must be 1, but is ${row[i]}`)
    const j = row.findIndex((value, k) => k < i && Math.abs(value - matrix[k][i]) > 1e-12)
    if (j >= 0) {
      reportIssue(
        [...path, i, j],
        `is not symmetric: ${names[i]} with ${names[j]} is both ${row[j]} and ${matrix[j][i]}`,
      )
    }
  })
}
