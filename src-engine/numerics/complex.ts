import { cos, sin } from './trigonometry'

/** An immutable complex number. */
export class Complex {
  constructor(
    readonly re: number,
    readonly im = 0,
  ) {}

  plus(other: Complex): Complex {
    return new Complex(this.re + other.re, this.im + other.im)
  }

  minus(other: Complex): Complex {
    return new Complex(this.re - other.re, this.im - other.im)
  }

  times({ re, im }: Complex): Complex {
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re)
  }

  over({ re, im }: Complex): Complex {
    const norm = re * re + im * im
    return new Complex((this.re * re + this.im * im) / norm, (this.im * re - this.re * im) / norm)
  }

  /** a z + b, for real a and b. */
  affine(a: number, b = 0): Complex {
    return new Complex(a * this.re + b, a * this.im)
  }

  abs(): number {
    return Math.sqrt(this.re * this.re + this.im * this.im)
  }

  arg(): number {
    return Math.atan2(this.im, this.re)
  }

  /** The principal root, whose real part is not negative. */
  sqrt(): Complex {
    const larger = Math.sqrt((this.abs() + Math.abs(this.re)) / 2)
    if (larger === 0) return this
    const smaller = Math.abs(this.im) / (2 * larger)
    const sign = this.im < 0 ? -1 : 1
    return this.re >= 0 ? new Complex(larger, sign * smaller) : new Complex(smaller, sign * larger)
  }

  exp(): Complex {
    const size = Math.exp(this.re)
    return size === 0 ? new Complex(0) : new Complex(size * cos(this.im), size * sin(this.im))
  }

  /** exp(z) - 1, without cancellation near zero. */
  expm1(): Complex {
    const [grown, sine, cosine] = [Math.expm1(this.re), sin(this.im / 2), cos(this.im / 2)]
    return new Complex(grown - 2 * (grown + 1) * sine * sine, 2 * (grown + 1) * sine * cosine)
  }

  /** The principal ln(1 + z), without cancellation near zero. */
  log1p(): Complex {
    const { re, im } = this
    const logSize = re > -0.5 ? Math.log1p(re * (2 + re) + im * im) : Math.log((1 + re) ** 2 + im * im)
    return new Complex(logSize / 2, Math.atan2(im, 1 + re))
  }
}
