import { RADIANS_PER_DEGREE } from '../numerics/degrees';
import { DAY_MS } from '../numerics/durations';
import { inRegion, type Region } from '../orbits/region';
import type { Polarisation } from '../sensors/channel';

/** Emissivity at 19 GHz and its change with each doubling of frequency. The values are typical, not measured. */
type Emission = Record<Polarisation, [at19Ghz: number, perOctave: number]>;

/** A surface that is not open water. */
export interface Cover {
  emission: Emission;
  temperatureK: number;
  /** Scales the emissivity, so that ordinary land is not uniform. */
  patchiness: number;
  /** The column above it, as a share of that over the sea at the same place. */
  vapourShare: number;
}

export const AMAZON: Region = { southDeg: -12, northDeg: 6, westDeg: -77, eastDeg: -50 };
export const GREENLAND: Region = { southDeg: 62, northDeg: 82, westDeg: -56, eastDeg: -24 };

const FOREST: Emission = { V: [0.948, -0.008], H: [0.946, -0.008] };
const FIRN: Emission = { V: [0.88, -0.03], H: [0.78, -0.015] };
const SOIL: Emission = { V: [0.94, -0.003], H: [0.87, 0.012] };

export const SEA_ICE: Cover = {
  emission: { V: [0.95, -0.012], H: [0.89, -0.006] },
  temperatureK: 260,
  patchiness: 1,
  vapourShare: 1,
};

export function landCover(latDeg: number, lonDeg: number, timeMs: number, seaC: number): Cover {
  const afternoon = Math.cos(2 * Math.PI * (timeMs / DAY_MS + lonDeg / 360 - 14 / 24));
  if (inRegion(AMAZON, latDeg, lonDeg)) {
    return { emission: FOREST, temperatureK: 298 + 2.5 * afternoon, patchiness: 1, vapourShare: 1 };
  }
  if (inRegion(GREENLAND, latDeg, lonDeg) || latDeg < -63) {
    return { emission: FIRN, temperatureK: 244 + afternoon, patchiness: 1, vapourShare: 0.3 };
  }
  const patches = Math.sin(150 * latDeg * RADIANS_PER_DEGREE) * Math.sin(130 * lonDeg * RADIANS_PER_DEGREE);
  return {
    emission: SOIL,
    temperatureK: 271 + seaC + 7 * afternoon,
    patchiness: 1 + 0.035 * patches,
    vapourShare: 0.7,
  };
}

export function emissivityOf({ emission, patchiness }: Cover, ghz: number, pol: Polarisation): number {
  const [at19Ghz, perOctave] = emission[pol];
  return Math.min(1, patchiness * (at19Ghz + perOctave * Math.log2(ghz / 19)));
}
