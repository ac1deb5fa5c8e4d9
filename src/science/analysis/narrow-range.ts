import type { Leg } from '../calibration/leg';
import type { Column } from '../numerics/columns';
import { quantile } from '../numerics/moments';

const MIN_LATITUDE_SPAN_DEG = 20;
const MIN_VAPOUR_SPAN_MM = 15;

/** Warns where the central 90 % of the boxes sample too little of the climate for their mean to hold elsewhere. */
export function narrowRangeWarnings({ boxes, state }: Leg): string[] {
  const check = (values: Column, minSpan: number, quantity: string, unit: string): string[] => {
    const [low, high] = [quantile(values, 0.05), quantile(values, 0.95)];
    if (!(high - low < minSpan)) return [];
    return [
      `The match-ups of ${boxes.reference.sensor.label} and ${boxes.target.sensor.label} cover a narrow range of ` +
        `${quantity} (${low.toFixed(0)} to ${high.toFixed(0)}${unit}). The biases may not hold outside it, ` +
        'above all near 22 GHz. Add orbits from other days.',
    ];
  };
  return [
    ...check(boxes.latDeg, MIN_LATITUDE_SPAN_DEG, 'latitude', '°'),
    ...check(state.vapourMm, MIN_VAPOUR_SPAN_MM, 'water vapour', ' mm'),
  ];
}
