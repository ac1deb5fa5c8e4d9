import { arrowToTable } from '../../formats/arrow';
import type { RunSettings } from '../../science/calibration/settings';
import { SIDES, type Side } from '../../science/collocation/boxes';
import { findMeetings, type Meeting, type Tolerance, type Track } from '../../science/collocation/track';
import type { PairedSensors } from '../../science/collocation/usable-pairs';
import { TiepointError } from '../../science/errors';
import { MINUTE_MS } from '../../science/numerics/durations';
import { allChannels } from '../../science/swath/grids';
import { partsOf } from '../../store/band-files';
import { write, type Granule } from '../../store/database';
import type { FileRecord, SwathRecord } from '../../store/file-record';
import { pairsKey, TablePrefix, trackKey, withoutVersion } from '../../store/keys';
import { nestedFromArrow } from '../../store/nested-table';
import type { Pairs } from '../../science/collocation/pairs';
import { filesOfSensor, identityOf } from '../../store/sensor-list';
import { requireTableBytes, tableKeys } from '../../store/tables';
import { dropAgainMessage, isAvailable, namesOf } from '../files/file-content';

/** The chunks of one reference granule that are not stored yet. */
export interface PairJob {
  referenceId: string;
  tolerance: Tolerance;
  partners: { targetId: string; key: string; meetings: Meeting[] }[];
}

export interface PairPlan {
  sensors: PairedSensors;
  tolerance: Tolerance;
  granules: Granule[];
  jobs: PairJob[];
  warnings: string[];
}

export type PairRequest = Pick<RunSettings, Side | 'maxKm' | 'maxMinutes' | 'skipUnstored'>;

/** Stored for two granules that have no pair, so that they are never compared again. */
export const NO_PAIRS = new Uint8Array();

export function gapMinutes(a: SwathRecord, b: SwathRecord): number {
  return (
    Math.max(Date.parse(a.start) - Date.parse(b.end), Date.parse(b.start) - Date.parse(a.end)) / MINUTE_MS
  );
}

export function trackReader(): (record: SwathRecord) => Promise<Track> {
  const tracks = new Map<string, Track>();
  return async ({ dataKey }) => {
    const track = tracks.get(dataKey) ?? (arrowToTable(await requireTableBytes(trackKey(dataKey))) as Track);
    tracks.set(dataKey, track);
    return track;
  };
}

/** For each reference granule, the target's within the time window. */
export function granulesInWindow(
  references: SwathRecord[],
  targets: SwathRecord[],
  maxMinutes: number,
): SwathRecord[][] {
  const spans = targets.map(({ start, end }) => [Date.parse(start), Date.parse(end)]);
  return references.map(({ start, end }) => {
    const [fromMs, toMs] = [
      Date.parse(start) - maxMinutes * MINUTE_MS,
      Date.parse(end) + maxMinutes * MINUTE_MS,
    ];
    return targets.filter((_, index) => spans[index][0] <= toMs && spans[index][1] >= fromMs);
  });
}

export async function unavailable(swaths: SwathRecord[]): Promise<SwathRecord[]> {
  const files = swaths.flatMap(partsOf);
  const isHere = await Promise.all(files.map(isAvailable));
  return files.filter((_, at) => !isHere[at]);
}

/** Version 0.1.0 stored no channel above 100 GHz with its pairs. */
async function whatTheyLack(keys: string[], sensors: PairedSensors): Promise<string> {
  for (const key of keys) {
    const bytes = await requireTableBytes(key);
    if (bytes.length === 0) continue;
    const pairs = nestedFromArrow<Pairs>(bytes);
    const lacking = SIDES.flatMap((side) => {
      const names = sensors[side].channels.map(({ name }) => name).filter((name) => !pairs[side].tbK[name]);
      return names.length > 0 ? `${names.join(', ')} of ${sensors[side].sensor.label}` : [];
    });
    return lacking.length > 0 ? `, which did not keep ${lacking.join(', or ')}` : '';
  }
  return '';
}

/** Decides from the tracks alone which granules must be read, and which scans of them. */
export async function planPairs(records: FileRecord[], request: PairRequest): Promise<PairPlan> {
  const [references, targets] = SIDES.map((side) => filesOfSensor(records, request[side]));
  const [reference, target] = [references, targets].map((files) => ({
    sensor: identityOf(files),
    channels: allChannels(files.map(({ swath }) => swath)),
  }));
  const tolerance = { maxKm: request.maxKm, maxMinutes: request.maxMinutes };
  const plan: PairPlan = { sensors: { reference, target }, tolerance, granules: [], jobs: [], warnings: [] };
  const [stored, trackOf] = [await tableKeys(TablePrefix.pairs), trackReader()];
  const inWindow = granulesInWindow(references, targets, tolerance.maxMinutes);
  const [apart, olderKeys]: string[][] = [[], []];
  const ofAnyVersion = new Map([...stored].map((key) => [withoutVersion(key), key]));
  const [absent, pairedEarlier] = [new Set<SwathRecord>(), new Set<SwathRecord>()];

  for (const [index, granule] of references.entries()) {
    const job: PairJob = { referenceId: granule.id, tolerance, partners: [] };
    const keys: string[] = [];
    for (const partner of inWindow[index]) {
      const key = pairsKey(granule.dataKey, partner.dataKey, tolerance.maxMinutes, tolerance.maxKm);
      if (stored.has(key)) {
        keys.push(key);
        continue;
      }
      const meetings = findMeetings(await trackOf(granule), await trackOf(partner), tolerance);
      const lacking = meetings.length > 0 ? await unavailable([granule, partner]) : [];
      if (lacking.length > 0) {
        const older = ofAnyVersion.get(withoutVersion(key));
        if (older) [keys, olderKeys].forEach((list) => list.push(older));
        lacking.forEach((file) => (older ? pairedEarlier : absent).add(file));
        continue;
      }
      if (meetings.length > 0) job.partners.push({ targetId: partner.id, key, meetings });
      else apart.push(key);
      keys.push(key);
    }
    const earlierKeys = plan.granules.flatMap((other, at) =>
      references[at].end >= granule.start ? other.keys : [],
    );
    plan.granules.push({ keys, earlierKeys });
    if (job.partners.length > 0) plan.jobs.push(job);
  }

  if (absent.size > 0) {
    const message = dropAgainMessage([...absent]);
    if (!request.skipUnstored)
      throw new TiepointError(
        'files-needed',
        `${message} Or go on without them, by the setting skipUnstored.`,
        { fileIds: [...absent].map(({ id }) => id), plain: message },
      );
    plan.warnings.push(`Some match-ups are left out. ${message}`);
  }
  if (pairedEarlier.size > 0) {
    plan.warnings.push(
      `Some match-ups were made by an earlier version of Tiepoint${await whatTheyLack(olderKeys, plan.sensors)}. To make them anew, drop these files again: ${namesOf([...pairedEarlier])}.`,
    );
  }
  if (apart.length > 0) {
    await write((transaction) =>
      Promise.all(apart.map((key) => transaction.objectStore('tables').put(NO_PAIRS, key))),
    );
  }
  return plan;
}
