/** The wind-roughened sea of Meissner and Wentz, IEEE TGRS 50, 3004 (2012). */
import { ISOTROPIC_WIND, SST_FACTOR } from './mw2012-coefficients';
import { ANGLE_EXPONENT_H, ANGLE_EXPONENT_V, HIGHEST_EIA_DEG } from './mw2012-constants';
import { addWindDirection } from './mw2012-direction';
import { scatteringMw2012 } from './mw2012-scattering';
import { angleRatio, atAngle, nodeWeights, sstFactor, windPolynomial } from './mw2012-terms';
import { polarised, type Polarised, type SeaModel, type SeaView } from './sea';

function addNode(sum: Float64Array, view: SeaView, weight: number, wind: number[], sst: number[]): void {
  if (weight === 0) return;
  const { count, windMs, sstC } = view;
  for (let row = 0; row < count; row++) {
    sum[row] += weight * windPolynomial(wind, windMs[row]) * sstFactor(sst, sstC[row]);
  }
}

function emissivity(view: SeaView, flat: Polarised): Polarised {
  const { V, H } = polarised(view.count);
  for (const { node, weight } of nodeWeights(view.ghz)) {
    addNode(V, view, weight, ISOTROPIC_WIND.V[node], SST_FACTOR.V[node]);
    addNode(H, view, weight, ISOTROPIC_WIND.H[node], SST_FACTOR.H[node]);
  }
  for (let row = 0; row < view.count; row++) {
    const nadir = (V[row] + H[row]) / 2;
    const ratio = angleRatio(view.eiaDeg[row]);
    V[row] = flat.V[row] + atAngle(nadir, V[row], ratio, ratio * ratio * ratio * ratio, ANGLE_EXPONENT_V);
    H[row] = flat.H[row] + atAngle(nadir, H[row], ratio, ratio * Math.sqrt(ratio), ANGLE_EXPONENT_H);
  }
  addWindDirection(view, { V, H });
  return { V, H };
}

export const seaMw2012: SeaModel = {
  validity: { ghz: [6.5, 89], eiaDeg: [0, HIGHEST_EIA_DEG], windMs: [0, 40] },
  hasWindDirection: true,
  emissivity,
  scattering: scatteringMw2012,
};
