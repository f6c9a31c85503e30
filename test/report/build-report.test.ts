import { expect, test } from 'vitest'
import { buildReport } from '../../src-engine/report/build-report'
import { AWKWARD_NAMES } from './books'
import { run } from './run'

const sections = (report) => report.chapters.flatMap((chapter) => chapter.sections)

test('every section has a code for each warning, and a zero rate is warned of beside the prices', async () => {
  const { analysis, result } = await run({ ...AWKWARD_NAMES, market: { ...AWKWARD_NAMES.market, rate: 0 } })
  const all = sections(buildReport(analysis, result))
  for (const { warnings, warningCodes } of all) expect(warningCodes).toHaveLength(warnings.length)
  expect(all[0]).toMatchObject({ title: 'Prices', warningCodes: ['zero-rate'] })
})

test('more than five warnings give way to one that points to their list', async () => {
  const { analysis, result } = await run(AWKWARD_NAMES)
  Object.assign(result.results[0], { warnings: [...'abcdef'], warningCodes: Array(6).fill('heavy-tail') })
  expect(sections(buildReport(analysis, result))[0]).toMatchObject({
    warnings: ['6 warnings concern these figures. See Warnings.'],
    warningCodes: ['many-warnings'],
  })
})
