import type { Section, Table } from '../../schema/results/section'
import { unrepeatedWarnings } from '../../views/studies/left-out'
import { REPEAT_TITLE, WARNINGS_TITLE, type Chapter, type Report } from '../report'
import { chartsHtml } from './chart'
import { escape } from './escape'
import { STYLE } from './style'
import { tableHtml } from './table'

/** The page can run nothing and fetch nothing, whatever a name in it says. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'"

const anchorOf = (title: string): string => title.toLowerCase().replaceAll(' ', '-')

/** Tables longer than this come after the rest of their section, so as not to bury it. */
const LONG_TABLE_ROWS = 60

/** A heading that would only repeat the one above it is left out. */
function sectionHtml(section: Section, chapterTitle: string): string[] {
  const { title, tables, charts, notes } = section
  const isLong = ({ rows }: Table): boolean => rows.length > LONG_TABLE_ROWS
  const show = (table: Table): string => tableHtml(table.title === title ? { ...table, title: '' } : table)
  const leading = tables.filter(({ leads }) => leads)
  const others = tables.filter(({ leads }) => !leads)
  const [short, long] = [others.filter((table) => !isLong(table)), others.filter(isLong)]
  const remarks = notes.map((note) => `<p class="note">${escape(note)}</p>`)
  const body =
    leading.length > 0
      ? [...leading.map(show), chartsHtml(charts), ...short.map(show), ...remarks]
      : [...short.map(show), ...remarks, chartsHtml(charts)]
  return [
    ...(title === chapterTitle ? [] : [`<h3>${escape(title)}</h3>`]),
    ...unrepeatedWarnings(section).map((warning) => `<p class="warning">${escape(warning)}</p>`),
    ...body,
    ...long.map((table) => tableHtml(table)),
  ]
}

function headerHtml({ title, description, facts, warningCount }: Report, contents: string[]): string {
  const pairs = facts.map(([label, value]) => `<div><dt>${escape(label)}</dt><dd>${escape(value)}</dd></div>`)
  const links = contents.map((entry) => `<li><a href="#${anchorOf(entry)}">${escape(entry)}</a></li>`)
  const warnings = `<a href="#${anchorOf(WARNINGS_TITLE)}">${warningCount} warning${warningCount === 1 ? '' : 's'}</a>`
  return `<header>
<p class="product">Quantoscope report</p>
<h1>${escape(title)}</h1>
${description ? `<p class="description">${escape(description)}</p>` : ''}
<dl>${pairs.join('')}</dl>
${warningCount > 0 ? `<p class="warning">Read the ${warnings} before relying on these numbers.</p>` : ''}
<nav aria-label="Contents"><ol>${links.join('')}</ol></nav>
</header>`
}

function chapterBody({ title, sections }: Chapter): string {
  return sections.flatMap((section) => sectionHtml(section, title)).join('\n')
}

function repeatBody({ steps, analysisFile }: Report['repeat']): string {
  const list = steps.map((step) => `<li>${escape(step)}</li>`).join('')
  return `<ol>${list}</ol>\n<pre id="analysis-file" tabindex="0">${escape(analysisFile)}</pre>`
}

/** One page that needs no other file, laid out both for the screen and for printing on A4. */
export function reportHtml(report: Report): string {
  const chapters = [
    ...report.chapters.map((section) => ({ title: section.title, body: chapterBody(section) })),
    { title: REPEAT_TITLE, body: repeatBody(report.repeat) },
  ]
  const main = chapters.map(
    ({ title, body }, i) =>
      `<section id="${anchorOf(title)}">\n<h2>${i + 1}. ${escape(title)}</h2>\n${body}\n</section>`,
  )
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(report.title)}</title>
<style>${STYLE}</style>
</head>
<body>
${headerHtml(
  report,
  chapters.map(({ title }) => title),
)}
<main>
${main.join('\n')}
</main>
</body>
</html>
`
}
