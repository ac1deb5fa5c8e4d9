/** Builds a channel's terms from those of single frequencies and pure polarisations. */

import { RADIANS_PER_DEGREE } from '../numerics/degrees';
import type { Polarisation } from '../sensors/channel';
import { OUTPUTS, type Output } from './outputs';
import { scratchColumn } from './scratch';
import type { Floats } from './surface';

/** One channel over one block of scenes. */
export type Terms = Record<Output, Floats>;

export function emptyTerms(count: number): Terms {
  const [tb, tau, tUp, tDown, emissivity] = OUTPUTS.map(() => scratchColumn(count));
  return { tb, tau, tUp, tDown, emissivity };
}

export function addTerms(sums: Terms, terms: Terms, weight: number): void {
  for (const name of OUTPUTS) {
    const [sum, values] = [sums[name], terms[name]];
    for (let row = 0; row < sum.length; row++) sum[row] += weight * values[row];
  }
}

/** At the scan angle s, a cross-track channel sees cos²s of its polarisation at nadir and sin²s of the other. */
export function turned(
  both: Record<Polarisation, Floats>,
  pol: Polarisation,
  scanDeg: Float64Array,
): Float64Array {
  const [own, other] = [both[pol], both[pol === 'V' ? 'H' : 'V']];
  const mixed = scratchColumn(scanDeg.length);
  for (let row = 0; row < mixed.length; row++)
    mixed[row] = own[row] + Math.sin(scanDeg[row] * RADIANS_PER_DEGREE) ** 2 * (other[row] - own[row]);
  return mixed;
}
