import * as echarts from 'echarts'
import { describe, expect, it } from 'vitest'
import type { Chart } from '../../src-engine/schema/results/section'
import { tickLabel } from '../../src-engine/views/chart/labels'
import { chartOption } from '../../src-engine/views/chart/option'
import { CHART_COLOURS } from '../../src-engine/views/chart/theme'

const plot = (xScale, yScale, ...series): Chart => ({
  type: 'plot',
  title: 'Title',
  x: { label: 'Across', scale: xScale },
  y: { label: 'Up', scale: yScale },
  series: series.map((one) => ({ name: 'Series', mark: 'line', ...one })),
})

/** Draws the chart, and gives its markup, its texts, and whether a point lies within its axes. */
function draw(chart: Chart, probe: number[] = [0, 0]) {
  const drawing = echarts.init(null, null, { renderer: 'svg', ssr: true, width: 560, height: 300 })
  drawing.setOption(chartOption(chart, 'light'))
  const svg = drawing.renderToSVGString()
  const holdsProbe = drawing.containPixel('grid', drawing.convertToPixel('grid', probe))
  drawing.dispose()
  expect(svg).not.toContain('NaN')
  return { svg, holdsProbe, texts: [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text) }
}

describe('a plot', () => {
  it('stacks the steps of a waterfall, with the total from zero and each amount written', () => {
    const series = {
      mark: 'waterfall',
      x: ['Up', 'More', 'Down', 'Total'],
      y: [400, 500, -300, 600],
      halfWidth: [0, 0, 0, 0],
    }
    const chart = plot('category', 'linear', series)
    expect(draw(chart, [1, 900]).holdsProbe).toBe(true)
    expect(draw(chart, [2, -250]).holdsProbe).toBe(false)
    expect(draw(chart).texts).toEqual(expect.arrayContaining(['+400', '+500', '-300', '+600']))
  })

  it.each(['line', 'points', 'bars'])('leaves room for the whole interval of %s', (mark) => {
    const chart = plot('linear', 'linear', { mark, x: [1, 2, 3], y: [10, 11, 10], halfWidth: [1, 50, 1] })
    expect(draw(chart, [2, 60.9]).holdsProbe).toBe(true)
    expect(draw(chart, [2, -38.9]).holdsProbe).toBe(true)
  })

  it('leaves a gap for what a log axis cannot show', () => {
    const chart = plot('log', 'log', {
      x: [10, 100, 1000, 1e4],
      y: [1e-3, 0, null, 1e-6],
      halfWidth: [1, 0, 0, 0],
    })
    expect(chartOption(chart, 'light').series[0].data.map(([, y]) => y)).toEqual([1e-3, null, null, 1e-6])
    expect(draw(chart).texts).toEqual(expect.arrayContaining(['10⁻⁶', '10⁻³', '1,000']))
  })

  it('ticks a short log axis at 1, 2 and 5', () => {
    const { texts } = draw(plot('log', 'linear', { x: [1024, 4096], y: [1, 2] }))
    expect(texts.filter((text) => text.endsWith(',000'))).toEqual(['1,000', '2,000', '5,000'])
  })

  it('labels a decade of dates by year, and a few months by month', () => {
    expect(draw(plot('date', 'linear', { x: ['2010-01-04', '2019-12-31'], y: [1, 2] })).texts).toContain(
      '2014',
    )
    expect(draw(plot('date', 'linear', { x: ['2017-01-04', '2017-06-30'], y: [1, 2] })).texts).toContain(
      'Mar 2017',
    )
  })

  it('puts each value over its own category when series cover different ones', () => {
    const chart = plot('category', 'linear', { x: ['2', 'b'], y: [1, 2] }, { x: ['c', '2'], y: [3, 4] })
    const { xAxis, series } = chartOption(chart, 'light')
    expect(series[1].data.map(([x, y]) => `${xAxis.data[x]} ${y}`)).toEqual(['c 3', '2 4'])
  })

  it.each([[[]], [[{ x: [], y: [] }]], [[{ x: [1], y: [5], halfWidth: [0] }]]])('draws %j', (series) => {
    expect(draw(plot('log', 'log', ...series)).texts).toContain('Title')
  })

  it('scrolls a long legend in the window, and never where it could not be scrolled', () => {
    const series = Array.from({ length: 30 }, (_, i) => ({
      name: `A rather long name, number ${i}`,
      x: [1],
      y: [i],
    }))
    const legendOf = (interactive) =>
      chartOption(plot('linear', 'linear', ...series), 'light', { interactive }).legend
    expect([legendOf(true), legendOf(false)]).toMatchObject([{ type: 'scroll' }, { type: 'plain' }])
  })

  it('keeps a name as text, in the drawing and in the tooltip', () => {
    const name = '<img src=x>{a|b}'
    const chart = plot(
      'linear',
      'linear',
      { name, x: [1], y: [8.81405], halfWidth: [0.0123] },
      { x: [1], y: [1] },
    )
    expect(draw(chart).texts).toContain('&lt;img src=x&gt;{a|b}')
    const { tooltip } = chartOption(chart, 'dark')
    expect(tooltip.renderMode).toBe('richText')
    expect(tooltip.formatter([{ seriesIndex: 0, dataIndex: 0 }])).toBe(
      'Across: 1\n<img src=x>{\u2060a|b}: 8.814 ± 0.013',
    )
  })
})

it('writes the values of a heat map in its cells, to the same decimals', () => {
  const [x, y] = [
    { label: 'Spot', ticks: ['down', 'up'] },
    { label: 'Vol', ticks: ['low', 'high'] },
  ]
  const { texts } = draw({
    type: 'heat-map',
    title: '',
    x,
    y,
    values: [
      [-12.345, 0.5],
      [null, -0.001],
    ],
  })
  expect(texts.filter((text) => /\d/.test(text))).toEqual(['-12.3', '0.5', '0.0'])
})

it.each([
  [0.1 + 0.2, false, '0.3'],
  [13.121994, false, '13.121994'],
  [2_500_000, false, '2.5M'],
  [2e-5, false, '2×10⁻⁵'],
  [0.07, true, '7%'],
])('labels the tick %d', (value, percent, text) => expect(tickLabel(value, percent)).toBe(text))

it('writes all the ticks of an axis alike', () => {
  const ticks = (largest) => [-1e6, -8e5].map((tick) => tickLabel(tick, false, largest))
  expect(ticks(950_000)).toEqual(['-1,000,000', '-800,000'])
  expect(ticks(1_100_000)).toEqual(['-1M', '-800K'])
})

/** WCAG 2's contrast ratio. */
function contrast(...colours: string[]) {
  const [dark, light] = colours
    .map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255))
    .map((rgb) => rgb.map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)))
    .map(([r, g, b]) => 0.2126 * r + 0.7152 * g + 0.0722 * b)
    .sort((a, b) => a - b)
  return (light + 0.05) / (dark + 0.05)
}

it.each(Object.entries(CHART_COLOURS))('has legible colours in the %s theme', (_, colours) => {
  for (const colour of colours.series) expect(contrast(colour, colours.surface), colour).toBeGreaterThan(3)
  for (const colour of colours.diverging) expect(contrast(colour, colours.text), colour).toBeGreaterThan(4.5)
  expect(contrast(colours.muted, colours.surface)).toBeGreaterThan(4.5)
})
