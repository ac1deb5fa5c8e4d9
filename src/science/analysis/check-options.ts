import { AXIS_IDS } from './axes';
import type { Binning } from './breakdown';
import { PERIODS } from './periods';

export function oneOf<T extends string>(name: string, value: unknown, allowed: readonly T[]): T {
  if (allowed.includes(value as T)) return value as T;
  throw new Error(`${name} cannot be ${JSON.stringify(value)}. Set it to one of ${allowed.join(', ')}.`);
}

function isRange(range: unknown): boolean {
  return (
    Array.isArray(range) &&
    range.length === 2 &&
    range.every((end) => typeof end === 'number') &&
    range[0] <= range[1]
  );
}

/** Options may come from a script or from a link, so nothing about them is taken on trust. */
export function checkBinning({ minCount, width, period, filters = {} }: Binning): void {
  if (minCount !== undefined && !(Number.isFinite(minCount) && minCount >= 0)) {
    throw new Error('minCount must be a number of boxes, 0 or more.');
  }
  if (width !== undefined && !(Number.isFinite(width) && width > 0)) {
    throw new Error('width must be a number above 0, in the unit of the axis.');
  }
  if (Array.isArray(period)) {
    if (
      !period.every((named) =>
        [named?.name, named?.start, named?.end].every((text) => typeof text === 'string'),
      )
    ) {
      throw new Error('Give each named period as { name, start, end }, with ISO 8601 times.');
    }
  } else if (period !== undefined) oneOf('period', period, PERIODS);
  for (const [axis, range] of Object.entries(filters)) {
    oneOf('A filter’s axis', axis, AXIS_IDS);
    if (!isRange(range))
      throw new Error(`Give the filter on ${axis} as [low, high], two numbers in rising order.`);
  }
}
