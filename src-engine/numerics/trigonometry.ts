// Electron and Node take `Math.sin` and `Math.cos` from different libraries, which differ in the last digit. The
// kernels carry their own, so that the window and the command line agree.
import { kernels } from '../kernels/instance'

export const sin: (angle: number) => number = kernels.sin
export const cos: (angle: number) => number = kernels.cos
