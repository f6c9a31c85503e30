import { z } from 'zod'
import { NUMBER_FORMATS } from '../../base/format'
import { warningsShape } from '../fields'
import { estimateSchema } from './row'

const cellSchema = z.union([z.string(), z.number(), z.null(), estimateSchema])

const numberFormatSchema = z.enum(NUMBER_FORMATS)

const tableSchema = z.strictObject({
  title: z.string(),
  columns: z.array(z.strictObject({ label: z.string(), format: numberFormatSchema })),
  rows: z.array(z.array(cellSchema)),
  /** Holds the section's answer, or qualifies it, and so stands before its charts and other tables. */
  leads: z.boolean().optional(),
})
export type Table = z.infer<typeof tableSchema>

/** On a `date` axis a point's x is an ISO date, and on a `category` axis its label. */
const axisSchema = z.strictObject({
  label: z.string(),
  scale: z.enum(['linear', 'log', 'date', 'category']),
  percent: z.boolean().optional(),
})
export type Axis = z.infer<typeof axisSchema>

const plotSeriesSchema = z.strictObject({
  name: z.string(),
  /** In a `waterfall` each bar starts where the one before it ends, and the last is their total. */
  mark: z.enum(['line', 'dashed', 'faint', 'points', 'line-points', 'bars', 'waterfall']),
  x: z.array(z.union([z.number(), z.string()])),
  y: z.array(z.number().nullable()),
  /** Drawn as a band around a line, and as whiskers on points and bars. */
  halfWidth: z.array(z.number()).optional(),
})
export type PlotSeries = z.infer<typeof plotSeriesSchema>

const chartSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('plot'),
    title: z.string(),
    x: axisSchema,
    y: axisSchema,
    series: z.array(plotSeriesSchema),
  }),
  z.strictObject({
    type: z.literal('heat-map'),
    title: z.string(),
    x: z.strictObject({ label: z.string(), ticks: z.array(z.string()) }),
    y: z.strictObject({ label: z.string(), ticks: z.array(z.string()) }),
    /** One row for each y tick. Colours diverge from zero. */
    values: z.array(z.array(z.number().nullable())),
  }),
])
export type Chart = z.infer<typeof chartSchema>
export type ChartOf<T extends Chart['type']> = Extract<Chart, { type: T }>

/** Tables and charts on one topic. The window, the terminal and every report draw from this one form. */
export const sectionSchema = z.strictObject({
  title: z.string(),
  notes: z.array(z.string()),
  ...warningsShape,
  tables: z.array(tableSchema),
  charts: z.array(chartSchema),
  /** A study of the book's own numbers, for programs. docs/risk.md gives their names. */
  figures: z.record(z.string(), z.unknown()).optional(),
})
export type Section = z.infer<typeof sectionSchema>
