import type { Boxes, BoxSide } from './boxes';
import { obstacleFinder, type Obstacle, type SurfaceFields } from './clear-ocean';
import { faultAllowances, spreadLimitK, type Allowance } from './fault-allowance';
import { hasLand } from './land-mask';
import { VERDICTS, type BoxScreens, type Matching, type Verdict } from './screen-settings';
import { SCREENING_BELOW_GHZ } from './usable-pairs';

function unevenBoxes(sides: BoxSide[], allowances: Allowance[], screens: BoxScreens): Uint8Array {
  const isUneven = new Uint8Array(sides[0].timeMs.length);
  for (const [side, { channels }] of sides.entries()) {
    for (const channel of channels.filter(({ ghz }) => ghz < SCREENING_BELOW_GHZ)) {
      const { pol, scanAltitudeKm, stdK } = channel;
      // A cross-track channel sees H too.
      const limitK = spreadLimitK(
        screens[`maxSpread${scanAltitudeKm ? 'H' : pol}K`],
        allowances[side].noiseK(channel),
      );
      for (let box = 0; box < stdK.length; box++) if (stdK[box] > limitK) isUneven[box] = 1;
    }
  }
  return isUneven;
}

function oceanObstacles(
  boxes: Boxes,
  fields: SurfaceFields,
  allowances: Allowance[],
  screens: BoxScreens,
): (box: number) => Obstacle | undefined {
  const { latDeg, southDeg, northDeg, westDeg, eastDeg } = boxes;
  const sightings = [boxes.reference, boxes.target].map((side, at) => ({
    ...side,
    minPolarisationK: side.minPolarisationK.map((gapK) => gapK + allowances[at].polarisationK),
    minScatteringK: side.minScatteringK?.map((gapK) => gapK + allowances[at].scatteringK),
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
  const allowances = matching === 'ocean' ? faultAllowances(boxes, screens.minPolarisationK) : undefined;
  const overOcean = allowances && {
    obstacleAt: oceanObstacles(boxes, fields, allowances, screens),
    isUneven: unevenBoxes(sides, allowances, screens),
  };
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
