import type { ResolvedModel } from '../model';
import type { SceneBlock } from '../scene-block';
import type { Validity } from '../validity';
import { scratchColumn } from '../scratch';

/** A slant path through each scene of a block. */
export interface Ray {
  ghz: number;
  cosEia: Float64Array;
}

/** What the atmosphere does along a ray. `tDown` leaves out cold space. */
export interface Sky {
  tau: Float64Array;
  tUp: Float64Array;
  tDown: Float64Array;
}

export interface AtmosphereModel {
  validity: Validity;
  /** If it holds at certain frequencies only. */
  frequenciesGhz?: number[];
  coldSpaceK(ghz: number): number;
  skies(rays: Ray[], block: SceneBlock, model: ResolvedModel): Sky[];
}

export function unknownSky(count: number): Sky {
  const unknown = (): Float64Array => scratchColumn(count, NaN);
  return { tau: unknown(), tUp: unknown(), tDown: unknown() };
}

/** Tables round 6.925 GHz to 6.93. */
export function isSameFrequency(aGhz: number, bGhz: number): boolean {
  return Math.abs(aGhz - bGhz) < 0.011;
}
