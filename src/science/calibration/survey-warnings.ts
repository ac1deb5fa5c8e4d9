import { rowsWhere } from '../numerics/columns';
import { seesSea } from '../sensors/bands';
import { trustsReference } from './find-state';
import type { LegInput } from './leg';
import type { RunSettings } from './settings';
import { appliedWinds, hasLooks, windsOf } from './winds';

const WORTH_SAYING_K = 0.7;

/** What the findings mean for the user. */
export function surveyWarnings(
  input: LegInput,
  { windDirection, referenceUncertaintyK }: RunSettings,
): string[] {
  const { boxes, findings } = input;
  const [winds, applied] = [windsOf(input), appliedWinds(input)];
  const count = (test: (box: number) => boolean): number => rowsWhere(boxes.length, test).length;
  const inBoxes = (some: number, text: string): string[] =>
    some > 0 ? [`In ${some} of ${boxes.length} boxes ${text}`] : [];
  const isLeftOut = (box: number): boolean => Number.isNaN(applied.fromDeg[box]);
  const seesDirection =
    windDirection !== false && boxes.target.channels.some(seesSea) && boxes.reference.channels.some(seesSea);
  const ofWinds = [
    ...inBoxes(
      count((box) => !hasLooks(boxes, box)),
      'a look azimuth is unknown, so the wind-direction term is left out.',
    ),
    ...inBoxes(
      count((box) => hasLooks(boxes, box) && winds.hasVector(box) && isLeftOut(box)),
      'the wind-direction term is left out, since the Tb do not show it. Check the sense of the look azimuths and the wind vectors.',
    ),
    ...inBoxes(
      count((box) => hasLooks(boxes, box) && !winds.hasVector(box)),
      `there are no wind vectors, so ${findings?.usesPrevailingWinds ? 'prevailing winds stand in for them' : 'the wind-direction term is left out'}. ` +
        'The V channels may be off by up to 0.6 K; a weather analysis would remove most of that.',
    ),
  ];
  const errorK = findings?.referenceErrorK ?? 0;
  const isOff = errorK > Math.max(referenceUncertaintyK, WORTH_SAYING_K);
  return [
    ...(seesDirection ? ofWinds : []),
    ...(isOff
      ? [
          `The channels of ${boxes.reference.sensor.label} disagree with one another by about ${errorK.toFixed(1)} K, as the model sees them, so ${trustsReference(input) ? 'they count for less in the state' : 'no analysis is adjusted to them'}.`,
        ]
      : []),
  ];
}
