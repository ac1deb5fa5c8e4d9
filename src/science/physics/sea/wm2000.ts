/** The dissertation's sea (eqs 4.15–4.21): Wentz and Meissner, AMSR Ocean Algorithm, version 2 (2000). */
import type { Polarisation } from '../../sensors/channel';
import { ZERO_CELSIUS_K } from '../temperature';
import { rowAt } from './nodes';
import { polarised, type Polarised, type SeaModel, type SeaView } from './sea';
import { WM2000_NODES_GHZ, WM2000_ROUGHNESS } from './wm2000-coefficients';
import { scratchColumn } from '../scratch';

const FOAM_ONSET_MS = { V: 3, H: 7 };
const FOAM_FULL_MS = 12;

function roughEmissivity(view: SeaView, flat: Float64Array, pol: Polarisation): Float64Array {
  const [r0, r1, r2, r3, m1, m2] = rowAt(WM2000_NODES_GHZ, WM2000_ROUGHNESS[pol], view.ghz);
  const onset = FOAM_ONSET_MS[pol];
  const emissivity = scratchColumn(view.count);
  for (let row = 0; row < view.count; row++) {
    const wind = view.windMs[row];
    const sstK = view.sstC[row] + ZERO_CELSIUS_K;
    const angle = view.eiaDeg[row] - 53;
    const warmth = sstK - 273;
    const mirror = 1 - flat[row] + (pol === 'V' ? 4.887e-8 - 6.108e-8 * warmth * warmth * warmth : 0);
    const geometric = mirror - (r0 + r1 * angle + (r2 + r3 * angle) * (sstK - 288)) * wind;
    let foam = m1 * wind;
    if (wind > FOAM_FULL_MS) foam = m2 * wind - ((m2 - m1) * (FOAM_FULL_MS + onset)) / 2;
    else if (wind > onset)
      foam += ((m2 - m1) * (wind - onset) * (wind - onset)) / (2 * (FOAM_FULL_MS - onset));
    emissivity[row] = 1 - (1 - foam) * geometric;
  }
  return emissivity;
}

function scattering({ ghz, count, windMs }: SeaView, tau: Float64Array): Polarised {
  const below37 = Math.max(0, 37 - ghz);
  const slopePerWind = 5.22e-3 * (ghz < 36.5 ? 1 - 0.00748 * below37 ** 1.3 : 1);
  const { V, H } = polarised(count);
  for (let row = 0; row < count; row++) {
    const variance = Math.min(0.069, slopePerWind * windMs[row]);
    const roughness = variance - 70 * variance * variance * variance;
    V[row] = (2.5 + 0.018 * below37) * roughness * tau[row] ** 3.4;
    H[row] = (6.2 - 0.001 * below37 * below37) * roughness * tau[row] * tau[row];
  }
  return { V, H };
}

export const seaWm2000: SeaModel = {
  validity: { ghz: [6.8, 89], eiaDeg: [49, 57], windMs: [0, 20] },
  hasWindDirection: false,
  emissivity: (view, flat) => ({
    V: roughEmissivity(view, flat.V, 'V'),
    H: roughEmissivity(view, flat.H, 'H'),
  }),
  scattering,
};
