import { CHART_FONT } from '../../views/chart/theme'

/**
 * Sizes are in rem so that the screen can show the same layout as the paper, larger.
 *
 * Chromium 114 scatters a table's rows over empty pages when a rule against breaks moves it to the next page. So
 * a short table is an inline block, which cannot break, and a long one starts by claiming room for its first rows.
 */
export const STYLE = `
@page { size: A4; margin: 15mm 14mm 17mm; }
* { box-sizing: border-box; }
html { font: 12px/1.45 ${CHART_FONT}; color: #1b2430; background: #fff; color-scheme: light;
  -webkit-print-color-adjust: exact; print-color-adjust: exact; }
body { margin: 0; overflow-wrap: break-word; orphans: 1; widows: 1; }
h1, h2, h3, .caption, figcaption { line-height: 1.25; font-weight: 600; break-after: avoid; break-inside: avoid; }
h1 { font-size: 2rem; margin: 0.2rem 0 0.7rem; }
h2 { font-size: 1.35rem; margin: 2.4rem 0 0.8rem; padding-bottom: 0.35rem; border-bottom: 1.5px solid #0072b2; }
h3 { font-size: 1.1rem; margin: 1.6rem 0 0.5rem; }
h2 + h3 { margin-top: 0.8rem; }
p, li { margin: 0.35rem 0; orphans: 3; widows: 3; }
a { color: #005f96; text-decoration: none; }
.product { color: #005f96; font-size: 0.85rem; font-weight: 600; letter-spacing: 0.08em; text-transform: uppercase; }
.description { white-space: pre-line; }
dl { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 0.7rem 1rem; margin: 1.1rem 0;
  padding: 0.9rem 1rem; background: #f3f5f8; border-radius: 4px; }
dt { color: #566172; font-size: 0.85rem; }
dd { margin: 0; font-weight: 600; }
nav ol { display: flex; flex-wrap: wrap; gap: 0 1.3rem; margin: 0; padding: 0; list-style: decimal inside; }
nav li { margin: 0.1rem 0; }
.note { color: #566172; font-size: 0.9rem; }
.warning { padding: 0.4rem 0.7rem; border-left: 3px solid #c98a00; background: #fdf6e4; break-inside: avoid; }
.warning a { text-decoration: underline; }
.caption, figcaption { margin: 0 0 0.3rem; font-size: 0.95rem; }
.table { margin: 0.9rem 0; font-size: 0.875rem; }
.dense, .wrapped, .stacked { font-size: 0.76rem; }
.wide table { width: 100%; }
tr { break-inside: avoid; }
table { min-width: 60%; border-spacing: 0; font-variant-numeric: tabular-nums; }
th, td { padding: 0.27em 1ch; text-align: left; vertical-align: top; }
th { vertical-align: bottom; font-weight: 600; color: #3b4452; background: #f3f5f8; border-bottom: 1px solid #aab3c0; }
td { border-bottom: 1px solid #e1e5eb; }
.number, .right { text-align: right; }
.number, .short { white-space: nowrap; }
.long { min-width: 18ch; overflow-wrap: anywhere; }
:is(.wrapped, .stacked) .short { white-space: normal; }
:is(.wrapped, .stacked) .long { min-width: 12ch; }
.number i { display: inline-block; white-space: pre; text-align: left; font-style: normal; color: #566172; }
.stacked .number i { display: block; margin-left: auto; text-align: right; }
.charts { display: flex; gap: 1.2rem; margin: 1.1rem 0; break-inside: avoid; }
figure { flex: 1; min-width: 0; margin: 0; }
svg { display: block; width: 100%; height: auto; }
pre { margin: 0.8rem 0 0; font: 0.7rem/1.4 ui-monospace, Consolas, Menlo, monospace; color: #3b4452;
  white-space: pre-wrap; overflow-wrap: anywhere; }
@media print {
  .whole { display: inline-block; width: 100%; vertical-align: top; margin: 0.45rem 0; }
  .table:not(.whole)::before { content: ''; display: block; contain: size; height: 11rem; margin-bottom: -11rem; }
}
@media screen {
  html { font-size: 15px; }
  body { max-width: 62rem; margin: 0 auto; padding: 2.2rem 2rem 4rem; }
  .table { overflow-x: auto; }
  pre { max-height: 30rem; overflow: auto; padding: 0.8rem; background: #f3f5f8; user-select: all; }
}
`
