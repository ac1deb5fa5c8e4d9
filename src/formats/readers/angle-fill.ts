import { spreadRows, takeRows } from '../../science/numerics/columns';
import { quantile } from '../../science/numerics/moments';
import { channelSpec } from '../../science/sensors/catalogue';
import type { NamedChannel } from '../../science/sensors/channel';

/** A conical scanner's angles lie within a degree or two of one another, and far from nadir. */
const CONE = { leastDeg: 20, widestSpreadDeg: 5, strayDeg: 10 };
const SAMPLE_SIZE = 500;

/** The angle on which the non-zero ones agree; NaN if they do not, as across a cross-track scan. */
function coneDeg(eiaDeg: Float32Array): number {
  const given = takeRows(eiaDeg, spreadRows(eiaDeg.length, SAMPLE_SIZE)).filter((deg) => deg > 0);
  const [low, high] = [quantile(given, 0.25), quantile(given, 0.75)];
  return low >= CONE.leastDeg && high - low < CONE.widestSpreadDeg ? (low + high) / 2 : NaN;
}

/** Whether the catalogue or a definition says that the channel looks far from nadir, at one angle. */
export function isConical(instrument: string | undefined, channel: NamedChannel): boolean {
  return (channelSpec(instrument, channel).eiaDeg ?? 0) >= CONE.leastDeg;
}

function blank(eiaDeg: Float32Array, leastDeg: number, mostDeg: number): number {
  let count = 0;
  for (let row = 0; row < eiaDeg.length; row++) {
    if (!(eiaDeg[row] <= leastDeg || eiaDeg[row] > mostDeg)) continue;
    eiaDeg[row] = NaN;
    count++;
  }
  return count;
}

/** Makes NaN, in place, of the zeros among a conical channel's angles. */
export const blankZeroAngles = (eiaDeg: Float32Array): number => blank(eiaDeg, 0, Infinity);

/** The same for a whole column, whose own values can show that it is a cone, and which others are fill. */
export function blankAngleFill(eiaDeg: Float32Array, isKnownCone: boolean): number {
  const usualDeg = coneDeg(eiaDeg);
  if (Number.isNaN(usualDeg)) return isKnownCone ? blankZeroAngles(eiaDeg) : 0;
  return isKnownCone
    ? blank(eiaDeg, usualDeg - CONE.strayDeg, usualDeg + CONE.strayDeg)
    : blankZeroAngles(eiaDeg);
}
