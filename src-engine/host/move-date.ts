// An analysis valued on another date than its own, as `run --date` asks.
import { InputError } from '../base/errors'
import { warning, type Remarks } from '../base/warnings'
import { itemised, listed } from '../base/wording'
import type { IsoDate } from '../dates/date'
import type { Asset, Currency } from '../schema/market'
import { checked, parseDraft } from '../schema/parse'
import { closeDates, sharedDates } from '../schema/roll/close-dates'
import { leftBehind, oldCloses, oldVolatilities } from '../schema/roll/left-behind'
import type { RequestContext } from './context'
import { embedFiles, prepareEmbedded, type Prepared } from './run-analysis'

/** Stands for the last date that all histories share. */
export const LATEST = 'latest'

function latestDate(factors: (Asset | Currency)[], remarks: Remarks): IsoDate {
  const spans = factors
    .filter(({ history }) => history)
    .map((factor) => ({ name: factor.name, dates: closeDates(factor) }))
  if (spans.length === 0)
    throw new InputError(
      `--date ${LATEST} takes the last date that all histories share, but no asset or currency has a history. Give the date as YYYY-MM-DD.`,
    )
  const date = sharedDates(factors).at(-1)
  if (date === undefined) {
    const extents = spans.map(({ name, dates }) =>
      dates.length > 0 ? `${name} runs from ${dates[0]} to ${dates.at(-1)}` : `${name} has no closes`,
    )
    throw new InputError(`--date ${LATEST} finds no date that all histories share: ${itemised(extents)}.`)
  }
  const furthest = spans.reduce((last, { dates }) => (dates.at(-1)! > last ? dates.at(-1)! : last), date)
  if (furthest > date) {
    const lagging = spans.filter(({ dates }) => dates.at(-1)! < furthest).map(({ name }) => name)
    const cause = lagging.length > 0 ? ` They do not for ${listed(lagging)}.` : ''
    const message = `The last date that all histories share is ${date}, though some run to ${furthest}.${cause}`
    remarks.warnings.push(warning('not-rolled', message))
  }
  return date
}

/** Reads the files, sets the date, and only then checks the analysis. Warns of what did not move with it. */
export async function prepareOnDate(
  asked: IsoDate | typeof LATEST,
  input: unknown,
  context: RequestContext,
): Promise<Prepared> {
  const draft = parseDraft(input)
  const embedded = await embedFiles(draft, context.readFile)
  const { market } = embedded
  const remarks: Remarks = { notes: [], warnings: [] }
  const date = asked === LATEST ? latestDate([...market.assets, ...market.currencies], remarks) : asked
  // The draft is checked, since reading a file overwrites any data that is wrongly embedded beside its name.
  checked({ ...draft, market: { ...draft.market, date } })
  const hasMoved = market.date !== undefined && market.date !== date
  const origin = asked === LATEST ? ', the last date that all histories share' : ''
  remarks.notes.push(`Valued on ${date}${origin}${hasMoved ? `, in place of ${market.date}` : ''}.`)
  remarks.warnings.push(
    ...(hasMoved
      ? leftBehind(embedded, date)
      : [...oldCloses(market, date), ...oldVolatilities(market, date)]),
  )
  const prepared = await prepareEmbedded({ ...embedded, market: { ...market, date } }, context)
  return {
    ...prepared,
    market: { ...prepared.market, notes: [...remarks.notes, ...prepared.market.notes] },
    warnings: [...remarks.warnings, ...prepared.warnings],
  }
}
