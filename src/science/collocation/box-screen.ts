import type { Boxes, BoxSide } from './boxes';
import { obstacleFinder, type Obstacle, type SurfaceFields } from './clear-ocean';
import { hasLand } from './land-mask';
import { VERDICTS, type BoxScreens, type Matching, type Verdict } from './screen-settings';
import { SCREENING_BELOW_GHZ } from './usable-pairs';

function unevenBoxes(sides: BoxSide[], screens: BoxScreens): Uint8Array {
  const isUneven = new Uint8Array(sides[0].timeMs.length);
  for (const { ghz, pol, scanAltitudeKm, stdK } of sides.flatMap(({ channels }) => channels)) {
    // A cross-track channel sees H too.
    const limitK = ghz < SCREENING_BELOW_GHZ ? screens[`maxSpread${scanAltitudeKm ? 'H' : pol}K`] : Infinity;
    for (let box = 0; box < stdK.length; box++) if (stdK[box] > limitK) isUneven[box] = 1;
  }
  return isUneven;
}

function oceanObstacles(
  boxes: Boxes,
  fields: SurfaceFields,
  screens: BoxScreens,
): (box: number) => Obstacle | undefined {
  const { latDeg, southDeg, northDeg, westDeg, eastDeg } = boxes;
  const sightings = [boxes.reference, boxes.target].map((side) => ({
    ...side,
    fields: { iceFraction: side.fields.iceFraction, rainMmh: side.maxRainMmh },
  }));
  const isNearLand = (box: number): boolean =>
    hasLand(southDeg[box], northDeg[box], westDeg[box], eastDeg[box], screens.coastKm);
  return obstacleFinder({ latDeg, sightings, fields, isNearLand }, screens);
}

/** Each box's verdict, as an index into `VERDICTS`. Over any surface, a box needs only enough pixels. */
export function screenBoxes(
  boxes: Boxes,
  fields: SurfaceFields,
  screens: BoxScreens,
  matching: Matching = 'ocean',
): Uint8Array {
  const sides = [boxes.reference, boxes.target];
  const overOcean =
    matching === 'ocean'
      ? { obstacleAt: oceanObstacles(boxes, fields, screens), isUneven: unevenBoxes(sides, screens) }
      : undefined;
  const judge = (box: number): Verdict => {
    const pixels = Math.min(sides[0].pixels[box], sides[1].pixels[box]);
    const obstacle = overOcean?.obstacleAt(box);
    if (obstacle) return obstacle;
    if (pixels === 0) return overOcean ? 'quality' : 'angle';
    if (pixels < screens.minPixels) return 'single';
    return overOcean?.isUneven[box] ? 'spread' : 'kept';
  };
  return new Uint8Array(boxes.length).map((_, box) => VERDICTS.indexOf(judge(box)));
}

export function countVerdicts(verdicts: Uint8Array): Record<Verdict, number> {
  const counts = Object.fromEntries(VERDICTS.map((verdict) => [verdict, 0])) as Record<Verdict, number>;
  for (const verdict of verdicts) counts[VERDICTS[verdict]]++;
  return counts;
}
