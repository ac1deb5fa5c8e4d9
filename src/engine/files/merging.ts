import { TiepointError } from '../../science/errors';
import type { SensorIdentity } from '../../science/sensors/channel';
import type { FileRecord } from '../../store/file-record';
import { kinshipOf } from '../../store/file-reports';

/** The different radiometers that these files name, if there is more than one. */
export function mixedRadiometers(records: FileRecord[]): string[] {
  const sensors = records.flatMap(({ swath }) => swath?.sensor ?? []);
  const distinct = (pick: (sensor: SensorIdentity) => string | undefined): string[] => [
    ...new Set(sensors.flatMap((sensor) => pick(sensor) ?? [])),
  ];
  const named = [
    distinct(({ instrument, definition }) => instrument ?? definition),
    distinct(({ platform }) => platform?.toUpperCase()),
  ];
  return named.find(({ length }) => length > 1) ?? [];
}

/** Throws if giving these files a label would make one sensor of two instruments. */
export function checkMerge(records: FileRecord[], fileIds: string[], label: string): void {
  const swaths = records.filter(({ status, swath }) => status === 'ok' && swath);
  const moved = swaths.filter(({ id, sensor }) => fileIds.includes(id) && sensor !== label);
  const hosts = swaths.filter(({ sensor }) => sensor === label);
  if (new Set([...moved, ...hosts].map(({ sensor }) => sensor)).size < 2) return;
  const mixed = mixedRadiometers([...moved, ...hosts]);
  const asHosted = ({ swath, ...record }: FileRecord): FileRecord => ({
    ...record,
    sensor: label,
    swath: swath && { ...swath, sensor: { ...swath.sensor, label } },
  });
  const areStrangers = (): boolean =>
    moved.map(asHosted).some((file) => hosts.some((host) => kinshipOf(file, host) === 'strangers'));
  if (mixed.length === 0 && !areStrangers()) return;
  const what = mixed.length > 0 ? mixed.join(' and ') : 'files that no one satellite can have made';
  throw new TiepointError(
    'unsuitable',
    `The label "${label}" would merge ${what} into one sensor, with one bias for both. Choose another label, or pass merge: true.`,
    { merges: what },
  );
}
