/** Ω of Meissner and Wentz (2012), linear between the entries of their tables and held at the edges. */
import { recentValues } from '../../numerics/recent-values';
import { OMEGA_AXES, OMEGA_HUNDREDTHS } from './mw2012-omega-table';
import { placesAmong, rowAt } from './nodes';
import { polarised, type Polarised, type SeaView } from './sea';

/** A calm sea scatters nothing. */
const WINDS_MS = [0, ...OMEGA_AXES.windMs];
const TAU_STRIDE = WINDS_MS.length;
const ANGLE_STRIDE = TAU_STRIDE * OMEGA_AXES.tau.length;

function tableAt(ghz: number, rows: number[][]): Float64Array {
  const startsWinds = (at: number): boolean => at % OMEGA_AXES.windMs.length === 0;
  return Float64Array.from(
    rowAt(OMEGA_AXES.ghz, rows, ghz).flatMap((value, at) =>
      startsWinds(at) ? [0, value / 100] : value / 100,
    ),
  );
}

const remembered = recentValues<Polarised>(512);

function bilinear(table: Float64Array, at: number, alongWind: number, alongTau: number): number {
  const low = table[at] + alongWind * (table[at + 1] - table[at]);
  const high = table[at + TAU_STRIDE] + alongWind * (table[at + TAU_STRIDE + 1] - table[at + TAU_STRIDE]);
  return low + alongTau * (high - low);
}

export function scatteringMw2012({ ghz, count, eiaDeg, windMs }: SeaView, tau: Float64Array): Polarised {
  const tables = remembered(String(ghz), () => ({
    V: tableAt(ghz, OMEGA_HUNDREDTHS.V),
    H: tableAt(ghz, OMEGA_HUNDREDTHS.H),
  }));
  const { V, H } = polarised(count);
  const anglePlaces = placesAmong(OMEGA_AXES.eiaDeg, eiaDeg, count);
  const tauPlaces = placesAmong(OMEGA_AXES.tau, tau, count);
  const windPlaces = placesAmong(WINDS_MS, windMs, count);
  for (let row = 0; row < count; row++) {
    const angleNode = anglePlaces[row] | 0;
    const tauNode = tauPlaces[row] | 0;
    const windNode = windPlaces[row] | 0;
    const alongAngle = anglePlaces[row] - angleNode;
    const alongTau = tauPlaces[row] - tauNode;
    const alongWind = windPlaces[row] - windNode;
    const at = angleNode * ANGLE_STRIDE + tauNode * TAU_STRIDE + windNode;
    const lowV = bilinear(tables.V, at, alongWind, alongTau);
    const lowH = bilinear(tables.H, at, alongWind, alongTau);
    V[row] = lowV + alongAngle * (bilinear(tables.V, at + ANGLE_STRIDE, alongWind, alongTau) - lowV);
    H[row] = lowH + alongAngle * (bilinear(tables.H, at + ANGLE_STRIDE, alongWind, alongTau) - lowH);
  }
  return { V, H };
}
