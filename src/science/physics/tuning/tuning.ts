/**
 * Empirical corrections to the model (Hong 2008, section 4.3.2): a quadratic F(SST) added to the sea's
 * emission, and a cubic added to the vapour input. Each is constant beyond the range it was fitted on.
 */
import type { Polarisation } from '../../sensors/channel';
import type { Model } from '../model';
import type { Range } from '../validity';
import { interpolateLinear, interpolateMonotone } from './interpolation';

export const TUNING_FORMAT = 'tiepoint-tuning';
export const TUNING_VERSION = 1;

/** `radtb-2008` is linear in frequency and corrects vapour above 20 GHz only; `current` is smooth. */
export type TuningScheme = 'current' | 'radtb-2008';

export interface SurfaceCorrection {
  ghz: number;
  pol: Polarisation;
  /** Of 1, x and x², with x = `scaledSst`. */
  coefficientsK: number[];
  rangeC: Range;
}

export interface VapourCorrection {
  /** Of 1, u, u² and u³, with u = `scaledVapour`. */
  coefficientsMm: number[];
  rangeMm: Range;
}

export interface Corrections {
  scheme: TuningScheme;
  /** One entry per frequency and polarisation. */
  surface: SurfaceCorrection[];
  vapour: VapourCorrection;
}

/** Plain JSON. Treat it as immutable. */
export interface Tuning extends Corrections {
  format: typeof TUNING_FORMAT;
  version: typeof TUNING_VERSION;
  /** A hash of everything but the name and the files. */
  id: string;
  name: string;
  /** The sensor it was fitted on, whose calibration error it has absorbed. */
  sensor: string;
  /** The ids of that sensor's files, by which it is found under any label. */
  fileIds?: string[];
  instrument?: string;
  simulated: boolean;
  /** The untuned model that it corrects. */
  model: Model;
}

export const NO_CORRECTIONS: Corrections = {
  scheme: 'current',
  surface: [],
  vapour: { coefficientsMm: [0, 0, 0, 0], rangeMm: [0, 0] },
};

export const VAPOUR_SWITCH_GHZ = 20;
/** A tuning is fitted to channels that see the sea, and says nothing of those above. */
const TUNED_UP_TO_GHZ = 100;

/** Both scales run from about -1 to 1 over the ocean, so that all coefficients share a unit and a size. */
export const scaledSst = (sstC: number): number => (sstC - 15) / 15;
export const scaledVapour = (vapourMm: number): number => (vapourMm - 30) / 30;

export const clampToRange = (value: number, range: Range): number =>
  value < range[0] ? range[0] : value > range[1] ? range[1] : value;

export function correctsVapourAt(tuning: Corrections, ghz: number): boolean {
  return ghz <= TUNED_UP_TO_GHZ && (tuning.scheme === 'current' || ghz > VAPOUR_SWITCH_GHZ);
}

/** The vapour column to give the model in place of `vapourMm`; never negative. */
export function correctedVapourMm(tuning: Corrections, vapourMm: number): number {
  const { coefficientsMm: c, rangeMm } = tuning.vapour;
  const u = scaledVapour(clampToRange(vapourMm, rangeMm));
  return Math.max(0, vapourMm + c[0] + u * (c[1] + u * (c[2] + u * c[3])));
}

type SurfaceCurve = (sstC: number) => number;

/** F(SST) at any frequency: kelvin to add to the sea's emission, which reaches space times τ (eq 4.25). */
export function surfaceCorrectionCurve(tuning: Corrections, ghz: number, pol: Polarisation): SurfaceCurve {
  const { coefficientsK, rangeC } = interpolateSurface(tuning, ghz, pol);
  const [constant, linear, square] = coefficientsK;
  return (sstC) => {
    const x = scaledSst(clampToRange(sstC, rangeC));
    return constant + x * (linear + x * square);
  };
}

function interpolateSurface(tuning: Corrections, ghz: number, pol: Polarisation): SurfaceCorrection {
  const nodes = tuning.surface.filter((node) => node.pol === pol).sort((a, b) => a.ghz - b.ghz);
  if (nodes.length === 0 || ghz > TUNED_UP_TO_GHZ)
    return { ghz, pol, coefficientsK: [0, 0, 0], rangeC: [0, 0] };
  const interpolate = tuning.scheme === 'current' ? interpolateMonotone : interpolateLinear;
  const nodeGhz = nodes.map((node) => node.ghz);
  const at = (pick: (node: SurfaceCorrection) => number): number =>
    interpolate(nodeGhz, nodes.map(pick), ghz);
  return {
    ghz,
    pol,
    coefficientsK: [0, 1, 2].map((power) => at((node) => node.coefficientsK[power])),
    rangeC: [at((node) => node.rangeC[0]), at((node) => node.rangeC[1])],
  };
}
