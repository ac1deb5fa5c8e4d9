/** The part of the sea's emission that depends on wind direction: Meissner and Wentz (2012). */
import { MW2012_NODES_GHZ, SST_FACTOR, WIND_HARMONICS } from './mw2012-coefficients';
import { angleRatio, atAngle, nodeWeights, sstFactor, windPolynomial } from './mw2012-terms';
import type { Polarised, SeaView } from './sea';

const CALM_MS = 3;

/** At nadir the second harmonic of V − H survives, since the waves still set a direction. */
function nadirDifference(node: number, sstC: number, windMs: number): number {
  const w = Math.min(windMs, 15);
  const spectrum = (2 / 290) * (1 - 0.9 * Math.log10(30 / Math.min(MW2012_NODES_GHZ[node], 37)));
  return (sstFactor(SST_FACTOR.nadir[node], sstC) * spectrum * w * w * (1 - w / 22.5)) / 55.5556;
}

export function addWindDirection(view: SeaView, emissivity: Polarised): void {
  const nodes = nodeWeights(view.ghz);
  for (let row = 0; row < view.count; row++) {
    if (Number.isNaN(view.windDirectionDeg[row]) || view.windMs[row] <= CALM_MS) continue;
    const sstC = view.sstC[row];
    const windMs = view.windMs[row];
    const ratio = angleRatio(view.eiaDeg[row]);
    const square = ratio * ratio;
    const cos = Math.cos((view.windDirectionDeg[row] * Math.PI) / 180);
    for (let harmonic = 0; harmonic < 2; harmonic++) {
      let v = 0;
      let h = 0;
      let nadir = 0;
      for (const { node, weight } of nodes) {
        v +=
          weight *
          windPolynomial(WIND_HARMONICS[harmonic].V[node], windMs) *
          sstFactor(SST_FACTOR.V[node], sstC);
        h +=
          weight *
          windPolynomial(WIND_HARMONICS[harmonic].H[node], windMs) *
          sstFactor(SST_FACTOR.H[node], sstC);
        if (harmonic === 1) nadir += weight * nadirDifference(node, sstC, windMs);
      }
      const mean = atAngle(0, (v + h) / 2, ratio, square, 2);
      const difference =
        harmonic === 0
          ? atAngle(0, v - h, ratio, ratio, 1)
          : atAngle(nadir, v - h, ratio, square * square, 4);
      // The mean of cos nφ over directions that scatter normally about φ is steadiness^(n²) cos nφ.
      const steadiness = view.windSteadiness?.[row] ?? 1;
      const phase = harmonic === 0 ? steadiness * cos : steadiness ** 4 * (2 * cos * cos - 1);
      emissivity.V[row] += (mean + difference / 2) * phase;
      emissivity.H[row] += (mean - difference / 2) * phase;
    }
  }
}
