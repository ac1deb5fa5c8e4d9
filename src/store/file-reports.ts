import { couldBeOneSatellite } from '../science/collocation/waypoints';
import { HOUR_MS } from '../science/numerics/durations';
import { areBands, coverSameTime } from './band-files';
import type { FileRecord, FileReport } from './file-record';

const STORE_ONLY = [
  ...['options', 'dataKey', 'storedBytes', 'madeHere', 'swath', 'ancillary', 'elements'],
  ...['howRead', 'waypoints', 'cells', 'formerLabels', 'parts'],
];

export function reportOf(record: FileRecord): FileReport {
  return Object.fromEntries(
    Object.entries(record).filter(([key]) => !STORE_ONLY.includes(key)),
  ) as FileReport;
}

/** What two files of one time are to each other. */
export type Kinship = 'versions' | 'bands' | 'strangers';

export function kinshipOf(a: FileRecord, b: FileRecord): Kinship | undefined {
  if (!a.swath || !b.swath || a.madeHere || b.madeHere) return undefined;
  const [one, other] = [a.swath.sensor, b.swath.sensor];
  if (one.label === other.label && !couldBeOneSatellite(a.waypoints, b.waypoints)) return 'strangers';
  const sameRadiometer =
    one.label === other.label ||
    (Boolean(one.platform) &&
      (['instrument', 'platform', 'simulated'] as const).every((key) => one[key] === other[key]));
  if (!sameRadiometer || !coverSameTime(a, b)) return undefined;
  return areBands(a, b) ? 'bands' : 'versions';
}

export interface Kin {
  kinship: Kinship;
  other: FileRecord;
}

/** By file id, for files in order of time. Found afresh each time, so the order of loading plays no part. */
export function findKin(records: FileRecord[]): Map<string, Kin[]> {
  const kin = new Map<string, Kin[]>();
  const add = ({ id }: FileRecord, one: Kin): unknown => kin.get(id)?.push(one) ?? kin.set(id, [one]);
  const swaths = records.filter(({ status, swath }) => status === 'ok' && swath);
  swaths.forEach((file, index) => {
    const until = new Date(Date.parse(file.end ?? '') + HOUR_MS).toISOString();
    for (let later = index + 1; later < swaths.length && (swaths[later].start ?? '') <= until; later++) {
      const kinship = kinshipOf(file, swaths[later]);
      if (!kinship) continue;
      add(file, { kinship, other: swaths[later] });
      add(swaths[later], { kinship, other: file });
    }
  });
  return kin;
}

function kinWarnings(file: FileReport, kin: Kin[]): string[] {
  const [version, stranger] = (['versions', 'strangers'] as const).map(
    (wanted) => kin.findLast(({ kinship }) => kinship === wanted)?.other,
  );
  const remedy =
    file.sensor === version?.sensor
      ? 'A pixel that both hold counts once; remove the version that you do not want. If they are of two sensors, relabel one.'
      : 'They have different labels, so they are never mixed.';
  return [
    version &&
      `${version.name} covers the same time, so these look like two versions of one orbit. ${remedy}`,
    stranger &&
      `${stranger.name} has the same label, but no one satellite can have been in both places at those times. If they are of two sensors, relabel one.`,
  ].filter((warning) => warning !== undefined);
}

/** Adds what only the other files can tell of each. */
export function withKin(reports: FileReport[], records: FileRecord[]): FileReport[] {
  const kin = findKin(records);
  return reports.map((report) => {
    const own = kin.get(report.id) ?? [];
    const joinedWith = own.filter(({ kinship }) => kinship === 'bands').map(({ other }) => other.name);
    return {
      ...report,
      ...(joinedWith.length > 0 && { joinedWith }),
      warnings: report.warnings.concat(kinWarnings(report, own)),
    };
  });
}
