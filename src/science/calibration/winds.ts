import type { Boxes } from '../collocation/boxes';
import { RADIANS_PER_DEGREE } from '../numerics/degrees';
import { prevailingWind } from '../state/prevailing-winds';
import type { LegInput } from './leg';

/** The wind's direction in each box. */
export interface Winds {
  /** Clockwise from north. NaN where it is not known. */
  fromDeg: Float64Array;
  /** 1 for a box's own vector, and less for the prevailing wind that stands in for one. */
  steadiness: Float64Array;
  hasVector(box: number): boolean;
}

/** From the files' columns, else from ancillary fields, else the prevailing wind. */
export function windsOf({ boxes, ancillary }: LegInput): Winds {
  const sources = [boxes.reference.fields, boxes.target.fields, ancillary.values];
  const [fromDeg, steadiness] = [new Float64Array(boxes.length), new Float64Array(boxes.length)];
  const hasVector = new Uint8Array(boxes.length);
  boxes.latDeg.forEach((latDeg, box) => {
    const vector = sources
      .map(({ windEastMs, windNorthMs }) => [windEastMs?.[box] ?? NaN, windNorthMs?.[box] ?? NaN])
      .find(([east, north]) => Number.isFinite(east + north));
    const [east, north] = vector ?? prevailingWind(latDeg);
    fromDeg[box] = Math.atan2(-east, -north) / RADIANS_PER_DEGREE;
    steadiness[box] = vector ? 1 : Math.hypot(east, north);
    hasVector[box] = Number(vector !== undefined);
  });
  return { fromDeg, steadiness, hasVector: (box) => hasVector[box] === 1 };
}

/** Both must be known, so that the term is never applied to one sensor alone. */
export function hasLooks({ reference, target }: Boxes, box: number): boolean {
  return !Number.isNaN(reference.lookAzimuthDeg[box] + target.lookAzimuthDeg[box]);
}

/** The winds with which the model is run: NaN in a box that gets no direction term. */
export function appliedWinds(input: LegInput): Winds {
  const winds = windsOf(input);
  const { usesVectors, usesPrevailingWinds } = input.findings ?? {};
  const isApplied = (box: number): boolean | undefined =>
    hasLooks(input.boxes, box) && (winds.hasVector(box) ? usesVectors : usesPrevailingWinds);
  return { ...winds, fromDeg: winds.fromDeg.map((deg, box) => (isApplied(box) ? deg : NaN)) };
}

/** 0 looking upwind. */
export function relativeWindDeg(lookAzimuthDeg: Float64Array, fromDeg: Float64Array): Float64Array {
  return lookAzimuthDeg.map((lookDeg, box) => (lookDeg - fromDeg[box] + 720) % 360);
}
