import { closestApproach, type Approach } from '../../science/collocation/nearest-miss';
import { findMeetings, type Tolerance } from '../../science/collocation/track';
import type { PairedSensors } from '../../science/collocation/usable-pairs';
import { isLimited, windowText, type TimeWindow } from '../../science/options/time-window';
import { partsOf } from '../../store/band-files';
import type { FileRecord, SwathRecord } from '../../store/file-record';
import { filesOfSensor, listSensors } from '../../store/sensor-list';
import { dropAgainMessage } from '../files/file-content';
import { fileDoubtWarnings } from './input-doubts';
import { gapMinutes, granulesInWindow, trackReader, unavailable } from './pair-plan';
import { widerWindow } from './wider-window';

export interface NoMatchUps {
  message: string;
  /** The message without the names of options. */
  plain: string;
  nearestMiss: Approach;
  /** A loaded sensor that meets both. */
  suggestedVia?: string;
  /** The smallest round `maxMinutes` that gives pairs. */
  suggestedMinutes?: number;
}

/** Enough to find the closest miss of any campaign, since only granules near in time can hold it. */
const MAX_GRANULE_PAIRS = 300;

async function nearestMiss(
  references: SwathRecord[],
  targets: SwathRecord[],
  tolerance: Tolerance,
): Promise<Approach> {
  const trackOf = trackReader();
  const pairs = references.flatMap((a) => targets.map((b) => ({ a, b, minutes: gapMinutes(a, b) })));
  const best = { minutes: Infinity, km: Infinity };
  for (const { a, b } of pairs
    .sort((one, other) => one.minutes - other.minutes)
    .slice(0, MAX_GRANULE_PAIRS)) {
    const { minutes, km } = closestApproach(await trackOf(a), await trackOf(b), tolerance);
    [best.minutes, best.km] = [Math.min(best.minutes, minutes), Math.min(best.km, km)];
  }
  return best;
}

async function meet(
  references: SwathRecord[],
  targets: SwathRecord[],
  tolerance: Tolerance,
): Promise<boolean> {
  const trackOf = trackReader();
  for (const [index, near] of granulesInWindow(references, targets, tolerance.maxMinutes).entries()) {
    for (const target of near) {
      if (findMeetings(await trackOf(references[index]), await trackOf(target), tolerance).length > 0)
        return true;
    }
  }
  return false;
}

function spell(minutes: number): string {
  if (minutes < 600) return `${Math.ceil(minutes)} minutes`;
  return minutes < 72 * 60 ? `${Math.round(minutes / 60)} hours` : `${Math.round(minutes / 1440)} days`;
}

function describeMiss(
  { minutes, km }: Approach,
  { maxMinutes }: Tolerance,
  filesApartMinutes: number,
): string {
  if (minutes <= maxMinutes) return 'Their swaths come close, but no two valid pixels do.';
  const inSpace = Number.isFinite(km)
    ? `Within the time window they stay at least ${Math.round(km)} km apart.`
    : `They never observe within that time of each other: the nearest files are ${spell(Math.max(filesApartMinutes, maxMinutes))} or more apart.`;
  const inTime = Number.isFinite(minutes)
    ? `The closest miss: they pass over the same place ${spell(minutes)} apart.`
    : 'They never pass over the same place.';
  return `${inTime} ${inSpace}`;
}

export async function explainNoMatchUps(
  records: FileRecord[],
  sensors: PairedSensors,
  tolerance: Tolerance & TimeWindow & { skipUnstored?: boolean },
): Promise<NoMatchUps> {
  const labels = [sensors.reference.sensor.label, sensors.target.sensor.label];
  const [references, targets] = labels.map((label) => filesOfSensor(records, label));
  const miss = await nearestMiss(references, targets, tolerance);
  const absent = tolerance.skipUnstored ? await unavailable([...references, ...targets]) : [];
  const atHand = (files: SwathRecord[]): SwathRecord[] =>
    files.filter((file) => !partsOf(file).some((part) => absent.includes(part)));
  if (
    absent.length > 0 &&
    (await meet(references, targets, tolerance)) &&
    !(await meet(atHand(references), atHand(targets), tolerance))
  ) {
    const message = `Every file in which ${labels.join(' and ')} meet was skipped, so there is nothing to calibrate. ${dropAgainMessage(absent)}`;
    return { message, plain: message, nearestMiss: miss };
  }
  const suggestedMinutes = await widerWindow(references, targets, tolerance, miss.minutes);
  let suggestedVia: string | undefined;
  for (const { label } of listSensors(records).filter(({ label }) => !labels.includes(label))) {
    const via = filesOfSensor(records, label);
    if (!suggestedVia && (await meet(references, via, tolerance)) && (await meet(via, targets, tolerance)))
      suggestedVia = label;
  }
  const apart = references.reduce(
    (least, a) => targets.reduce((min, b) => Math.min(min, gapMinutes(a, b)), least),
    Infinity,
  );
  const plain = [
    ...labels.flatMap((label) => fileDoubtWarnings(label, records)),
    `${labels.join(' and ')} have no match-ups within ${tolerance.maxMinutes} minutes and ${tolerance.maxKm} km${windowText(tolerance)}.`,
    isLimited(tolerance)
      ? 'Try a longer time between the start and the end.'
      : describeMiss(miss, tolerance, apart),
    ...(suggestedMinutes ? [`A window of ${suggestedMinutes} minutes gives some.`] : []),
    suggestedVia
      ? `${suggestedVia} meets both: calibrate through it as the transfer standard.`
      : 'Add orbits from the same hours, widen the tolerances, or chain through a third sensor.',
    'With a weather analysis for each, they can be compared without meeting.',
  ].join(' ');
  const message = `${plain} The options are maxMinutes, maxKm, via and matching: 'state'.`;
  return { message, plain, nearestMiss: miss, suggestedVia, suggestedMinutes };
}
