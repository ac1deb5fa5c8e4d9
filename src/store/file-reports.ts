import type { FileRecord, FileReport } from './file-record';

const STORE_ONLY = ['options', 'dataKey', 'storedBytes', 'madeHere', 'swath', 'ancillary', 'elements'];

export function reportOf(record: FileRecord): FileReport {
  return Object.fromEntries(
    Object.entries(record).filter(([key]) => !STORE_ONLY.includes(key)),
  ) as FileReport;
}

function areVersions(a: FileRecord, b: FileRecord): boolean {
  if (!a.swath || !b.swath || a.madeHere || b.madeHere) return false;
  const [one, other] = [a.swath.sensor, b.swath.sensor];
  const sameRadiometer =
    one.label === other.label ||
    (Boolean(one.platform) &&
      (['instrument', 'platform', 'simulated'] as const).every((key) => one[key] === other[key]));
  const [starts, ends] = (['start', 'end'] as const).map((key) =>
    [a, b].map((record) => Date.parse(record[key] ?? '')),
  );
  const shorterMs = Math.min(ends[0] - starts[0], ends[1] - starts[1]);
  return sameRadiometer && Math.min(...ends) - Math.max(...starts) >= shorterMs / 2;
}

function versionWarning(file: FileRecord, other: FileRecord): string {
  const remedy =
    file.sensor === other.sensor
      ? 'A pixel that both hold counts once; remove the version that you do not want.'
      : 'They have different labels, so they are never mixed.';
  return `${other.name} covers the same time, so these look like two versions of one orbit. ${remedy}`;
}

/** By file id, for files in order of time. Found afresh each time, so the order of loading plays no part. */
export function versionWarnings(records: FileRecord[]): Map<string, string> {
  const warnings = new Map<string, string>();
  const swaths = records.filter(({ status, swath }) => status === 'ok' && swath);
  swaths.forEach((file, index) => {
    for (let later = index + 1; later < swaths.length; later++) {
      const other = swaths[later];
      if ((other.start ?? '') > (file.end ?? '')) break;
      if (areVersions(file, other))
        warnings.set(file.id, versionWarning(file, other)).set(other.id, versionWarning(other, file));
    }
  });
  return warnings;
}

export function withVersionWarnings(reports: FileReport[], records: FileRecord[]): FileReport[] {
  const versions = versionWarnings(records);
  return reports.map((report) => ({
    ...report,
    warnings: report.warnings.concat(versions.get(report.id) ?? []),
  }));
}
