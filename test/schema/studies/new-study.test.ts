import { expect, test } from 'vitest'
import { checkStudy } from '../../../src-engine/schema/studies/check'
import { initialStudyFields } from '../../../src-engine/schema/studies/new-study'
import { STUDY_DEFINITIONS, studySchema } from '../../../src-engine/schema/studies/registry'
import { market } from '../../studies/dated-desk'
import { desk } from '../../studies/desk'

test.each(Object.keys(STUDY_DEFINITIONS))('a new %s study passes its checks', (type) => {
  const analysis = desk({ market: market() })
  const study = studySchema.parse({ ...initialStudyFields(type, analysis), name: 'New', type })
  expect(checkStudy(study, { ...analysis, studies: [study] })).toEqual([])
})

test('a new risk study follows the last one', () => {
  const selection = { model: 'Wild', method: 'Plain', trades: ['Put'] }
  const studies = [
    { name: 'Greeks', type: 'greeks', ...selection },
    { name: 'Fan', type: 'path-fan', trade: 'Call', model: 'Flat' },
  ]
  expect(initialStudyFields('heat-map', desk({ studies }))).toEqual(selection)
})

test('a new sweep takes 90% to 110% of the strike', () => {
  expect(initialStudyFields('sweep', desk())).toMatchObject({
    parameter: 'strike',
    values: [90, 95, 100, 105, 110],
  })
})
