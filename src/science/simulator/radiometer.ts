import { RADIANS_PER_DEGREE } from '../numerics/degrees';
import type { NamedChannel } from '../sensors/channel';
import type { Faults } from './faults';

/* A total-power radiometer and its two-point calibration: Hong (2008), equations A.3 to A.5. */

export const COLD_SPACE_K = 2.73;
const WARM_LOAD_K = 300;

export interface Receiver extends NamedChannel {
  eiaDeg: number;
  bandwidthMhz: number;
  integrationMs: number;
  /** The receiver's noise temperature. */
  receiverK: number;
  /** The rms of ΔG/G between calibrations. */
  gainVariation: number;
}

/** The circumstances of one measurement, on which faults depend. */
export interface Viewing {
  years: number;
  /** 1 ascending, 0 descending. */
  ascending: number;
  /** From −0.5 to 0.5. */
  acrossScan: number;
  orbitPhaseDeg: number;
  fromNodeDeg: number;
}

/** NEΔT as a fraction of the system temperature. */
export function relativeNoise(
  receiver: Pick<Receiver, 'bandwidthMhz' | 'integrationMs' | 'gainVariation'>,
): number {
  return Math.sqrt(1 / (receiver.bandwidthMhz * receiver.integrationMs * 1000) + receiver.gainVariation ** 2);
}

export function noiseK(receiver: Receiver, sceneK: number): number {
  return (sceneK + receiver.receiverK) * relativeNoise(receiver);
}

/** The detector's output, in units where the gain is 1 and cold space gives 0. */
function counts(inputK: number, nonLinearityK: number): number {
  const share = (inputK - COLD_SPACE_K) / (WARM_LOAD_K - COLD_SPACE_K);
  return inputK - COLD_SPACE_K + 4 * nonLinearityK * share * (1 - share);
}

/** The Tb that the ground processing reports for a scene, before noise. */
export function reportedTbK(sceneK: number, channel: string, faults: Faults, viewing: Viewing): number {
  const strayK =
    (faults.offsetsK[channel] ?? 0) +
    faults.scanRampK * viewing.acrossScan +
    faults.passOffsetK * (viewing.ascending - 0.5) +
    faults.driftKPerYear * viewing.years;
  const antennaK = sceneK + faults.reflectorEmissivity * (faults.reflectorK - sceneK) + strayK;
  const assumedWarmK =
    WARM_LOAD_K +
    (faults.gainPercent / 100) * (WARM_LOAD_K - COLD_SPACE_K) +
    faults.warmLoadK * Math.sin(viewing.orbitPhaseDeg * RADIANS_PER_DEGREE) +
    faults.warmLoadNorthK * Math.sin(viewing.fromNodeDeg * RADIANS_PER_DEGREE);
  const slope = (assumedWarmK - COLD_SPACE_K) / counts(WARM_LOAD_K, faults.nonLinearityK);
  return COLD_SPACE_K + slope * counts(antennaK, faults.nonLinearityK);
}
