import type { AncillarySample } from '../state/ancillary';
import { PixelFlag } from '../swath/swath';
import type { Boxes, BoxSide } from './boxes';
import { hasLand } from './land-mask';
import { VERDICTS, type BoxScreens, type Verdict } from './screen-settings';
import { estimateIce, looksIcy } from './sea-ice';
import { SCREENING_BELOW_GHZ } from './usable-pairs';

/** Decides only which reason is counted: such a box is dropped as ice here, and as rain nearer the equator. */
const ICE_LIKELY_DEG = 55;

function unevenBoxes(sides: BoxSide[], screens: BoxScreens): Uint8Array {
  const isUneven = new Uint8Array(sides[0].timeMs.length);
  for (const { ghz, pol, stdK } of sides.flatMap(({ channels }) => channels)) {
    const limitK = ghz < SCREENING_BELOW_GHZ ? screens[`maxSpread${pol}K`] : Infinity;
    for (let box = 0; box < stdK.length; box++) if (stdK[box] > limitK) isUneven[box] = 1;
  }
  return isUneven;
}

/** Each box's verdict, as an index into `VERDICTS`. */
export function screenBoxes(
  boxes: Boxes,
  fields: AncillarySample['values'],
  screens: BoxScreens,
): Uint8Array {
  const sides = [boxes.reference, boxes.target];
  const isUneven = unevenBoxes(sides, screens);
  const nearPole = (box: number): boolean => Math.abs(boxes.latDeg[box]) >= screens.iceLatitudeDeg;
  const iceEstimates = boxes.latDeg.some((_, box) => nearPole(box))
    ? sides.map(({ channels }) => estimateIce(channels))
    : [];

  const isLand = (box: number): boolean =>
    (fields.landFraction?.[box] ?? 0) > screens.maxLandFraction ||
    hasLand(
      boxes.southDeg[box],
      boxes.northDeg[box],
      boxes.westDeg[box],
      boxes.eastDeg[box],
      screens.coastKm,
    );

  const isIce = (box: number): boolean => {
    const loaded = fields.iceFraction?.[box] ?? NaN;
    if (!Number.isNaN(loaded)) return loaded > screens.maxIceFraction;
    if (!nearPole(box)) return false;
    // Full ice is above the Tb bounds, so its box has no means left to test.
    const isOverBounds =
      sides[0].pixels[box] === 0 && Math.abs(boxes.latDeg[box]) >= ICE_LIKELY_DEG && isDepolarised(box);
    return isOverBounds || iceEstimates.some((estimate) => looksIcy(estimate, box, screens.maxTbIceFraction));
  };

  const isDepolarised = (box: number): boolean =>
    sides.some((side) => side.minPolarisationK[box] < screens.minPolarisationK);

  const isRainy = (box: number): boolean =>
    isDepolarised(box) ||
    (fields.rainMmh?.[box] ?? 0) > screens.maxRainMmh ||
    sides.some((side) => side.maxRainMmh[box] > screens.maxRainMmh);

  const judge = (box: number): Verdict => {
    const flags = sides[0].flags[box] | sides[1].flags[box];
    const pixels = Math.min(sides[0].pixels[box], sides[1].pixels[box]);
    if (flags & PixelFlag.land || isLand(box)) return 'land';
    if (flags & PixelFlag.ice || isIce(box)) return 'ice';
    if (flags & PixelFlag.rain || isRainy(box)) return 'rain';
    if (pixels === 0) return 'quality';
    if (pixels < screens.minPixels) return 'single';
    return isUneven[box] ? 'spread' : 'kept';
  };
  return new Uint8Array(boxes.length).map((_, box) => VERDICTS.indexOf(judge(box)));
}

export function countVerdicts(verdicts: Uint8Array): Record<Verdict, number> {
  const counts = Object.fromEntries(VERDICTS.map((verdict) => [verdict, 0])) as Record<Verdict, number>;
  for (const verdict of verdicts) counts[VERDICTS[verdict]]++;
  return counts;
}
