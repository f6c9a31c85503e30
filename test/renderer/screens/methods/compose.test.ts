import { expect, it } from 'vitest'
import { checkMethod } from '../../../../src-engine/schema/check-method'
import { ESTIMATORS, SAMPLERS } from '../../../../src-engine/schema/methods'
import { recomposed } from '../../../../src-renderer/screens/methods/compose'
import { kindOf, READY_MADE } from '../../../../src-renderer/screens/methods/ready-made'

const readyMade = READY_MADE.flatMap((group) => group.methods)

it('tells every ready-made method from the others, and knows one by its defaults', () => {
  expect(new Set(readyMade.map(kindOf)).size).toBe(readyMade.length)
  const sobol = { name: 'Mine', estimator: 'direct', randomization: 'linear', points: 1024 }
  expect(readyMade.find((method) => kindOf(method) === kindOf(sobol)).name).toBe('Sobol')
})

it('never composes a method that has no meaning', () => {
  const sized = {
    name: 'M',
    estimator: 'direct',
    sampler: 'halton',
    randomization: 'permutation',
    points: 999,
  }
  const complaints = []
  for (const method of [...readyMade, sized]) {
    const changes = [
      ...ESTIMATORS.map((estimator) => ({ estimator })),
      ...SAMPLERS.map((sampler) => ({ sampler })),
    ]
    for (const change of changes)
      checkMethod(recomposed(method, change), (...complaint) => complaints.push(complaint))
  }
  expect(complaints).toEqual([])
})
