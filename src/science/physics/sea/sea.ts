import type { Polarisation } from '../../sensors/channel';
import { scratchColumn } from '../scratch';
import type { Validity } from '../validity';

export type Polarised = Record<Polarisation, Float64Array>;

/** Some scenes, seen at one frequency. */
export interface SeaView {
  ghz: number;
  count: number;
  eiaDeg: Float64Array;
  sstC: Float64Array;
  windMs: Float64Array;
  /** NaN where there is to be no direction term. */
  windDirectionDeg: Float64Array;
  /** Absent means 1. */
  windSteadiness?: Float64Array;
}

export interface SeaModel {
  validity: Validity;
  hasWindDirection: boolean;
  /** Of the rough sea, given the flat sea's. */
  emissivity(view: SeaView, flat: Polarised): Polarised;
  /** Ω: by what fraction the sky that a rough sea scatters exceeds its mirror image. */
  scattering(view: SeaView, tau: Float64Array): Polarised;
}

export function polarised(count: number): Polarised {
  return { V: scratchColumn(count), H: scratchColumn(count) };
}
