import { describe, expect, it } from 'vitest'
import { extendCurve } from '../../../src-engine/schema/roll/extend-curve'
import { extendHistory } from '../../../src-engine/schema/roll/extend-history'
import { weekdays } from '../../import/files'

const DATES = weekdays('2024-01-08', 12)
const CLOSES = [100, 102, 101, 104, 103, 105, 106, 104, 107, 108, 110, 109]
const source = (name: string) => ({ name, bytes: 1, sha256: name.repeat(2) })

/** The rows from one place up to another of whole columns. */
function series(
  [start, end]: number[],
  values = CLOSES,
  { closes = undefined, ...more }: Record<string, unknown> = {},
) {
  const cut = (list) => list.slice(start, end)
  const columns = closes ? { column: 'Adj Close', closes: cut(closes) } : { column: 'Close' }
  return {
    name: 'A',
    dates: cut(DATES),
    values: cut(values),
    source: source(`to-${end}.csv`),
    ...columns,
    ...more,
  }
}
const extend = (held, newer, answers = {}, kind: 'asset' | 'currency' | 'rate' = 'asset') =>
  extendHistory(held, newer, { kind, answers })
const times = (ratio: number, before = Infinity) =>
  CLOSES.map((close, i) => (i < before ? close * ratio : close))
const returnsOf = (values: number[]) => values.slice(1).map((value, i) => value / values[i])
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9))
const HELD = series([0, 8])

describe('newer closes', () => {
  it.each([0, 4, 7])('extend the history from a file that starts at row %i', (start) => {
    const update = extend(HELD, series([start, 12]))
    expect(update.data).toMatchObject({ dates: DATES, values: CLOSES, source: { name: 'to-12.csv' } })
    expect(update).toMatchObject({ added: DATES.slice(8), revised: [], questions: [], warnings: [] })
  })

  it('list a revised row, and not one that is only rounded otherwise', () => {
    const update = extend(HELD, series([4, 12], CLOSES.with(7, 104.3).with(5, 105.004)))
    expect(update.revised).toEqual([{ date: DATES[7], held: 104, newer: 104.3 }])
    expect([update.data.values[7], update.questions]).toEqual([104.3, []])
  })

  it('name the earlier file and keep its warnings, without piling up', () => {
    const once = extend({ ...HELD, warnings: ['Row 3 was skipped.'] }, series([6, 10])).data
    const twice = extend(once, series([9, 12])).data
    expect(twice.notes).toEqual([expect.stringContaining('to-10.csv (SHA-256')])
    expect(twice.warnings).toEqual(['In an earlier file: Row 3 was skipped.'])
  })

  it('warn of a gap by the market’s calendar, and of a join that nothing confirms', () => {
    const [gap, join] = extend(HELD, series([10, 12])).warnings
    expect(gap).toContain(`2 weekdays: ${DATES[8]} and ${DATES[9]}`)
    expect(join).toMatch(/shares no date/)
    const holidays = DATES.slice(8, 10)
    expect(extendHistory(HELD, series([10, 12]), { kind: 'asset', holidays }).warnings).toEqual([join])
  })

  it('warn of another column', () => {
    expect(extend(HELD, series([4, 12], CLOSES, { column: 'Last' })).warnings.join()).toMatch(
      /“Close”.*“Last”/,
    )
  })

  it('change nothing while they disagree with the history, until told how', () => {
    const other = series(
      [2, 12],
      CLOSES.map((close, i) => close + 1 + (i % 3)),
    )
    expect(extend(HELD, other)).toMatchObject({
      data: HELD,
      questions: [{ text: expect.stringMatching(/6 of 6/) }],
    })
    expect(extend(HELD, other, { overlap: 'append' }).data.values).toEqual([
      ...CLOSES.slice(0, 8),
      110,
      109,
      112,
      112,
    ])
    expect(extend(HELD, other, { overlap: 'take' }).data.values).toEqual([100, 102, ...other.values])
    expect(extend(HELD, other, { overlap: 'replace' })).toMatchObject({
      data: other,
      warnings: [expect.stringMatching(/loses 2 dates/)],
    })
    expect(extend(HELD, other, { overlap: 'invert' }).data).toBe(HELD)
  })

  it.each([4, 8])('are asked about where a rate is the other way round, from row %i', (start) => {
    const inverse = series(
      [start, 12],
      CLOSES.map((close) => 1 / close),
    )
    expect(extend(HELD, inverse, {}, 'currency').questions[0].text).toMatch(/other way round/)
    expect(extend(HELD, inverse, { overlap: 'invert' }, 'currency').data.values).toEqual(near(CLOSES))
  })

  it('take interest rates at or below zero, and ask about another unit', () => {
    const rates = CLOSES.map((close) => (close - 104) / 10)
    expect(extend(series([0, 8], rates), series([4, 12], rates), {}, 'rate').data.values).toEqual(rates)
    expect(extend(HELD, series([7, 12], times(0.01)), {}, 'rate').questions).toHaveLength(1)
  })
})

describe('adjusted closes, with a dividend of 2% on row 9', () => {
  const [before, after] = [times(0.99, 3), times(0.99, 3).map((value, i) => (i < 9 ? 0.98 * value : value))]
  const held = series([0, 8], before, { closes: CLOSES })

  it.each([0, 5, 7, 8])('are spliced with no invented return, from row %i', (start) => {
    const { data, revised, questions } = extend(held, series([start, 12], after, { closes: CLOSES }))
    expect(data.values).toEqual(near(after))
    expect([data.closes, revised, questions]).toEqual([CLOSES, [], []])
  })

  it('are rescaled by the adjustment, and not by a revised close', () => {
    const newer = series([7, 12], after.with(7, 0.98 * 104.5), { closes: CLOSES.with(7, 104.5) })
    expect(extend(held, newer).data.values.slice(0, 7)).toEqual(near(after.slice(0, 7)))
  })

  it('rescale a held row that the file lacks', () => {
    const has = (_, i: number) => i !== 5
    const newer = { ...held, dates: DATES.filter(has), values: after.filter(has), closes: CLOSES.filter(has) }
    expect(extend(held, newer).data.values).toEqual(near(after))
  })

  it.each([4, 7])('are spliced where the files have no other column, from row %i', (start) => {
    const only = { column: 'Adj Close' }
    const { data, warnings, revised } = extend(series([0, 8], before, only), series([start, 12], after, only))
    expect([data.values, revised]).toEqual([near(after), []])
    expect(warnings.join()).toMatch(/Past fixings .* -2\.00%/)
  })

  it('are asked about where the column does not say that it is adjusted', () => {
    const [old, fresh] = [series([0, 8], before), series([4, 12], after)]
    expect(extend(old, fresh).questions[0].text).toMatch(/2\.00% lower/)
    expect(extend(old, fresh, { overlap: 'restate-history' }).data.values).toEqual(near(after))
  })

  it('go on from a file of plain closes at the last adjustment, with a warning', () => {
    const { data, warnings } = extend(series([0, 8], after, { closes: CLOSES }), series([6, 12]))
    expect([returnsOf(data.values).slice(6), data.closes]).toEqual([near(returnsOf(CLOSES).slice(6)), CLOSES])
    expect(warnings.join()).toMatch(/will show as a fall/)
  })

  it('do not enter a history of plain closes', () => {
    const { data } = extend(HELD, series([4, 12], after, { closes: CLOSES }))
    expect([data.values, data.closes]).toEqual([CLOSES, undefined])
  })
})

describe('a 4-for-1 split on row 9', () => {
  const quarter = times(0.25)
  const asTraded = CLOSES.map((close, i) => (i < 9 ? close : close / 4))

  it.each([0, 5, 7])('that the vendor has restated is asked about, from row %i', (start) => {
    const newer = series([start, 12], quarter)
    expect(extend(HELD, newer).questions[0].text).toMatch(/4-for-1/)
    expect(extend(HELD, newer, { overlap: 'restate-terms' })).toMatchObject({
      data: { values: quarter },
      revised: [],
      restatements: [{ ratio: 4, termsRatio: 4 }],
    })
    expect(extend(HELD, newer, { overlap: 'restate-history' }).restatements).toEqual([{ ratio: 4 }])
    expect(extend(HELD, newer, { overlap: 'held-units' })).toMatchObject({
      data: { values: CLOSES },
      restatements: [],
    })
  })

  it('is exact though the restated prices are rounded to cents', () => {
    const held = series(
      [0, 8],
      CLOSES.map((close) => close + 0.01),
    )
    expect(extend(held, series([4, 12], quarter), { overlap: 'restate-terms' })).toMatchObject({
      revised: [],
      restatements: [{ ratio: 4 }],
    })
  })

  it.each([
    ['plain closes', HELD, series([5, 12], asTraded)],
    ['a file that starts on that day', series([0, 9]), series([9, 12], asTraded)],
    [
      'closes beside adjusted ones',
      series([0, 8], CLOSES, { closes: CLOSES }),
      series([5, 12], quarter, { closes: asTraded }),
    ],
  ])('is found as a jump in %s', (_, held, newer) => {
    expect(extend(held, newer).questions).toMatchObject([{ about: 'jump', answer: undefined }])
    const { data, restatements } = extend(held, newer, { jump: 'restate-terms' })
    expect([data.values, data.closes ?? quarter]).toEqual([near(quarter), near(quarter)])
    expect(restatements).toEqual([{ ratio: 4, before: DATES[9], termsRatio: 4 }])
    const real = extend(held, newer, { jump: 'real-move' }).data
    expect(real.closes ?? real.values).toEqual(asTraded)
  })

  it('is not offered a second time by a vendor that never restates', () => {
    const [{ choices }] = extend(series([0, 10], quarter), series([0, 12], asTraded)).questions
    expect(choices.map(({ value }) => value)).toEqual(['append', 'take', 'replace'])
    expect(
      extend(series([0, 10], quarter), series([0, 12], asTraded), { overlap: 'append' }).data.values,
    ).toEqual(quarter)
  })

  it('is not seen in a lasting rise by half', () => {
    const risen = CLOSES.map((close, i) => (i < 9 ? close : 1.45 * close))
    expect(extend(HELD, series([5, 12], risen)).questions).toEqual([])
  })

  it('is not seen in a bad tick that reverts', () => {
    expect(extend(HELD, series([5, 12], CLOSES.with(9, 27))).questions).toEqual([])
  })
})

describe('curves', () => {
  const tenor = (time: number) => ({ label: `${time} Yr`, time })
  const held = {
    tenors: [1, 5].map(tenor),
    dates: DATES.slice(0, 2),
    values: [
      [4, 5],
      [4.1, 5.1],
    ],
    source: source('a'),
  }

  it('are merged by date and tenor', () => {
    const newer = {
      tenors: [1, 2, 5].map(tenor),
      dates: DATES.slice(1, 3),
      values: [
        [4.15, 4.5, null],
        [4.2, 4.6, 5.2],
      ],
      source: source('b'),
    }
    expect(extendCurve(held, newer)).toMatchObject({
      data: {
        dates: DATES.slice(0, 3),
        values: [
          [4, null, 5],
          [4.15, 4.5, 5.1],
          [4.2, 4.6, 5.2],
        ],
      },
      added: [DATES[2]],
      revised: [{ date: DATES[1], label: '1 Yr', held: 4.1, newer: 4.15 }],
      warnings: [],
    })
  })

  it('are replaced by an undated one, with what is lost and what looks wrong', () => {
    const newer = { tenors: [tenor(1)], values: [[0.042]], source: source('b') }
    const { data, warnings } = extendCurve(held, newer)
    expect(data).toBe(newer)
    expect(warnings.join()).toMatch(/no quotes for 5 Yr.*percent.*are dropped/)
  })
})
