import type { LegendComponentOption } from 'echarts'
import { unique } from '../../base/collections'
import type { ChartOf } from '../../schema/results/section'
import { shorten } from './labels'
import { CHARACTER_WIDTH, LABEL_SIZE, type ChartColours, type ChartViewport } from './theme'

type Plot = ChartOf<'plot'>

/** With more names than this, faint series share one colour and are left out of the legend. */
const MAX_NAMED_FAINT = 4
export const MAX_NAME_LENGTH = 40
const LEGEND_ROW_HEIGHT = 23
const MAX_LEGEND_ROWS = 5
/** A fraction of the chart's width. Text widths are only estimated without a screen, so some is left spare. */
const LEGEND_SHARE = 0.9

/** Series of one name share an entry, and so a colour. */
export function legendNames({ series }: Plot): string[] {
  const faint = unique(series.filter(({ mark }) => mark === 'faint').map(({ name }) => name))
  const named = faint.length > MAX_NAMED_FAINT ? series.filter(({ mark }) => mark !== 'faint') : series
  return unique(named.map(({ name }) => name))
}

function legendRows(names: string[], frame: ChartViewport): number {
  const width = frame.width * LEGEND_SHARE
  let [rows, used] = [1, 0]
  for (const name of names) {
    const entry = 40 + Math.min(name.length, MAX_NAME_LENGTH) * CHARACTER_WIDTH
    if (used > 0 && used + entry > width) [rows, used] = [rows + 1, 0]
    used += entry
  }
  return rows
}

const scrolls = (names: string[], frame: ChartViewport): boolean =>
  frame.interactive && legendRows(names, frame) > MAX_LEGEND_ROWS

/** The pixels that the legend takes under the plot. A lone series has none: the title names it. */
export function legendHeight(plot: Plot, frame: ChartViewport): number {
  const names = legendNames(plot)
  const rows = scrolls(names, frame) ? 1 : legendRows(names, frame)
  return names.length > 1 ? 8 + rows * LEGEND_ROW_HEIGHT : 0
}

/** The legend wraps, or scrolls if it would crowd the plot. */
export function legendOption(plot: Plot, colours: ChartColours, frame: ChartViewport): LegendComponentOption {
  const names = legendNames(plot)
  const hasLines = plot.series.some(({ mark }) => mark !== 'points' && mark !== 'bars')
  return {
    show: names.length > 1,
    type: scrolls(names, frame) ? 'scroll' : 'plain',
    data: names,
    bottom: 0,
    left: 'center',
    width: frame.width * LEGEND_SHARE,
    itemWidth: hasLines ? 20 : 10,
    itemHeight: 9,
    itemGap: 12,
    formatter: (name: string) => shorten(name, MAX_NAME_LENGTH),
    textStyle: { color: colours.text, fontSize: LABEL_SIZE },
    inactiveColor: colours.axis,
    pageTextStyle: { color: colours.muted },
    pageIconColor: colours.muted,
    pageIconInactiveColor: colours.grid,
  }
}
