import type { SamplerName } from '../schema/methods'
import { halton, lattice, sobol } from './point-sets'
import { antithetic, random } from './random'
import { spherical, systematic } from './rotations'
import type { Sampler } from './sampler'

export const SAMPLER_BY_NAME: Record<SamplerName, Sampler> = {
  random,
  antithetic,
  systematic,
  spherical,
  halton,
  sobol,
  lattice,
}
