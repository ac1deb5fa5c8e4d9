import { screenBoxes } from '../../collocation/box-screen';
import type { Boxes } from '../../collocation/boxes';
import { VERDICTS } from '../../collocation/screen-settings';
import { DAY_MS, MINUTE_MS } from '../../numerics/durations';
import type { Estimation, LegInput } from '../leg';
import { analysedState } from './analysed-state';

/** An analysis misplaces its cloud, so only where it has next to none can it be held to its word. */
const MAX_CLOUD_MM = 0.05;

/** Stretches of time whose errors count as independent: the longest of which a record has a dozen. */
const UNITS_MS = [91 * DAY_MS, 30 * DAY_MS, 7 * DAY_MS, DAY_MS];
const QUARTER_ORBIT_MS = 25 * MINUTE_MS;

/** A lone sensor's boxes, in order of time, with stretches of time in place of crossings. */
export function asLoneBoxes(boxes: Boxes): Boxes {
  const { timeMs } = boxes.reference;
  const numbered = (unitMs: number): Float64Array =>
    timeMs.map((ms) => Math.floor((ms - timeMs[0]) / unitMs));
  const unitMs = UNITS_MS.find((ms) => new Set(numbered(ms)).size >= 12) ?? QUARTER_ORBIT_MS;
  const side = {
    ...boxes.reference,
    channels: boxes.reference.channels.map((channel) => ({ ...channel, closeShiftK: undefined })),
  };
  return { ...boxes, closePairs: undefined, crossing: numbered(unitMs), reference: side, target: side };
}

/** Each pixel's index into `VERDICTS`: the ocean's screens, and then a known state with next to no cloud. */
export function judgeLonePixels(input: LegInput, estimation: Estimation): Uint8Array {
  const { sstC, windMs, vapourMm, cloudMm } = analysedState(input, estimation).state;
  const screens = { ...estimation.settings.screens, minPixels: 1 };
  return screenBoxes(input.boxes, input.ancillary.values, screens).map((verdict, row) => {
    if (VERDICTS[verdict] !== 'kept') return verdict;
    if (!Number.isFinite(sstC[row] + windMs[row] + vapourMm[row])) return VERDICTS.indexOf('state');
    return cloudMm[row] > MAX_CLOUD_MM ? VERDICTS.indexOf('rain') : verdict;
  });
}
