import { listOf } from '../base/collections'
import { cos } from './trigonometry'

export interface Node {
  place: number
  weight: number
}

/** The Gauss-Legendre rule on (-1, 1), by Newton's method on the Legendre polynomial. */
export function gaussLegendre(count: number): Node[] {
  return listOf(count, (i) => {
    let place = cos((Math.PI * (i + 0.75)) / (count + 0.5))
    let slope = 1
    for (let pass = 0; pass < 6; pass++) {
      let [previous, value] = [1, place]
      for (let n = 2; n <= count; n++)
        [previous, value] = [value, ((2 * n - 1) * place * value - (n - 1) * previous) / n]
      slope = (count * (place * value - previous)) / (place * place - 1)
      place -= value / slope
    }
    return { place, weight: 2 / ((1 - place * place) * slope * slope) }
  })
}
