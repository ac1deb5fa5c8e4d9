import { filled } from '../numerics/columns';
import { combineColumns } from '../numerics/nested-columns';
import { concatenate } from '../numerics/tables';
import { PIXEL_FIELDS } from '../swath/swath';
import type { Boxes, BoxSide } from './boxes';

/** Files of one sensor may differ in their state columns, and in whether they have angles. */
function joinSides(sides: BoxSide[]): BoxSide {
  const given = PIXEL_FIELDS.filter((field) => sides.some(({ fields }) => field in fields));
  const alike = sides.map((side) => ({
    ...side,
    fields: Object.fromEntries(
      given.map((field) => [field, side.fields[field] ?? filled(side.timeMs.length, NaN)]),
    ),
  }));
  const joined = combineColumns(alike, concatenate);
  joined.channels.forEach((channel, at) => {
    const nominal = sides.reduce(
      (sum, { channels, timeMs }) => sum + (channels[at].nominalAngleShare ?? 0) * timeMs.length,
      0,
    );
    channel.nominalAngleShare = nominal / joined.timeMs.length || 0;
  });
  return joined;
}

/** One table from stretches of the same two sensors, given in order of time. */
export function joinBoxes(stretches: Boxes[]): Boxes {
  if (stretches.length === 1) return stretches[0];
  const shared = stretches.map((boxes) => ({ ...boxes, reference: undefined, target: undefined }));
  return {
    ...combineColumns(shared, concatenate),
    length: stretches.reduce((sum, { length }) => sum + length, 0),
    reference: joinSides(stretches.map(({ reference }) => reference)),
    target: joinSides(stretches.map(({ target }) => target)),
  };
}
