import { basename } from 'node:path'
import { writeAtomically } from '../src-engine/host/files'
import type { Export } from '../src-engine/protocol/bridge'
import type { Dialogs } from './dialogs'
import { printToPdf } from './print-pdf'

const FORMAT_NAMES: Record<Export['format'], string> = {
  pdf: 'PDF document',
  html: 'Web page',
  xlsx: 'Excel workbook',
  csv: 'CSV table',
  png: 'PNG image',
  svg: 'SVG drawing',
}

export async function saveExport(
  { name, format, content }: Export,
  dialogs: Dialogs,
): Promise<{ fileName: string }> {
  const path = await dialogs.chooseDestination(name, { name: FORMAT_NAMES[format], extensions: [format] })
  await writeAtomically(path, format === 'pdf' ? await printToPdf(content) : content)
  return { fileName: basename(path) }
}
