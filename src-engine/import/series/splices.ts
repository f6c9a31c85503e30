import { quoted } from '../../base/wording'
import { filledWidth, textOf, type Cell } from '../table/grid'

/**
 * Detects where a table without symbols may splice two instruments into one series. Their dates need not overlap, so
 * nothing else would show it. It only warns, as a new year's title or a company's new name looks the same.
 */
export class SpliceDetector {
  readonly warnings: string[] = []
  private title?: string
  private titleReported = false
  private readonly names = new Map<number, string>()

  /** `naming` maps each descriptive column, such as "Name" or "Currency", to its header. */
  constructor(private readonly naming: Map<number, string>) {}

  /** Records a text row inside the data that does not repeat a title or header. */
  onTextRow(cells: Cell[], index: number): void {
    this.title = `Row ${index + 1}, ${quoted(cells.slice(0, filledWidth(cells)).join(' | '))},`
  }

  onDataRow(cells: Cell[], index: number): void {
    if (this.title && !this.titleReported) {
      this.titleReported = true
      this.warnings.push(
        `${this.title} interrupts the table, and the rows after it are read as more of the same series. If they are another instrument's, give each a file of its own.`,
      )
    }
    for (const [column, header] of this.naming) {
      const [name, before] = [textOf(cells[column]), this.names.get(column)]
      if (name === '' || name === before) continue
      this.names.set(column, name)
      if (before === undefined) continue
      this.naming.delete(column)
      this.warnings.push(
        `"${header}" changes from ${quoted(before)} to ${quoted(name)} in row ${index + 1}, and the rows are read as one series. If they are different instruments, set the symbol column to "${header}".`,
      )
    }
  }
}
