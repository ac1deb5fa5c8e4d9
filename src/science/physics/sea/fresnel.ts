import type { Permittivity } from '../permittivity/relaxation';
import { polarised, type Polarised } from './sea';

/** One minus the Fresnel reflectivity (Hong 2008, eqs 4.12–4.14). */
export function flatEmissivity({ re, loss }: Permittivity, cosEia: Float64Array): Polarised {
  const { V, H } = polarised(re.length);
  for (let row = 0; row < re.length; row++) {
    const cos = cosEia[row];
    // q = √(ε − sin²θ) = qRe − j qLoss, and |q|² = size.
    const shifted = re[row] - 1 + cos * cos;
    const size = Math.sqrt(shifted * shifted + loss[row] * loss[row]);
    const qRe = Math.sqrt((size + shifted) / 2);
    const qLoss = loss[row] / (2 * qRe);
    const crossH = 2 * cos * qRe;
    const crossV = 2 * cos * (re[row] * qRe + loss[row] * qLoss);
    H[row] = (2 * crossH) / (cos * cos + size + crossH);
    V[row] = (2 * crossV) / (cos * cos * (re[row] * re[row] + loss[row] * loss[row]) + size + crossV);
  }
  return { V, H };
}
