import type { Side } from '../collocation/boxes';
import type { MethodChannel } from '../methods/predictor';
import { RADIANS_PER_DEGREE } from '../numerics/degrees';
import type { LegInput } from './leg';

/** 0 looking upwind. NaN unless both sensors' looks are known, so that the term is never applied to one alone. */
export function relativeWindDeg({ boxes, ancillary }: LegInput, side: Side): Float64Array {
  const { windEastMs, windNorthMs } = ancillary.values;
  return boxes[side].lookAzimuthDeg.map((lookDeg, box) => {
    if (Number.isNaN(boxes.reference.lookAzimuthDeg[box] + boxes.target.lookAzimuthDeg[box])) return NaN;
    const fromDeg =
      Math.atan2(-(windEastMs?.[box] ?? NaN), -(windNorthMs?.[box] ?? NaN)) / RADIANS_PER_DEGREE;
    return (lookDeg - fromDeg + 720) % 360;
  });
}

/** One sensor's channels as the model needs them. */
export function viewsOf(input: LegInput, side: Side, windDirection: boolean): MethodChannel[] {
  const directions = windDirection ? relativeWindDeg(input, side) : undefined;
  const windDirectionDeg = directions?.some(Number.isFinite) ? directions : undefined;
  return input.boxes[side].channels.map(({ name, ghz, pol, eiaDeg, noiseK }) => ({
    name,
    ghz,
    pol,
    eiaDeg,
    noiseK,
    windDirectionDeg,
  }));
}
