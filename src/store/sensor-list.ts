import { TiepointError } from '../science/errors';
import type { NamedChannel, SensorIdentity } from '../science/sensors/channel';
import { allChannels } from '../science/swath/grids';
import type { FileRecord, SwathRecord } from './file-record';

export interface LoadedSensor extends SensorIdentity {
  files: number;
  /** ISO 8601. */
  start: string;
  end: string;
  channels: NamedChannel[];
  hasAngles: boolean;
}

const TRUSTED_FIRST = ['GMI', 'WindSat', 'TMI'];

function rank({ simulated, instrument = '', level = '', label }: SensorIdentity): string {
  const trust = TRUSTED_FIRST.includes(instrument) ? TRUSTED_FIRST.indexOf(instrument) : TRUSTED_FIRST.length;
  return [Number(simulated), trust, Number(!level.startsWith('1C')), label].join();
}

function swathsByLabel(records: FileRecord[]): Map<string, SwathRecord[]> {
  const groups = new Map<string, SwathRecord[]>();
  for (const record of records) {
    if (record.status !== 'ok' || !record.swath) continue;
    const { label } = record.swath.sensor;
    groups
      .set(label, groups.get(label) ?? [])
      .get(label)
      ?.push(record as SwathRecord);
  }
  return groups;
}

/** One simulated file makes the whole sensor simulated. */
export function identityOf(records: SwathRecord[]): SensorIdentity {
  return { ...records[0].swath.sensor, simulated: records.some(({ swath }) => swath.sensor.simulated) };
}

/** Ranked as references: real before simulated; GMI, WindSat, TMI; Level 1C first; then by label. */
export function listSensors(records: FileRecord[]): LoadedSensor[] {
  const sensors = [...swathsByLabel(records).values()].map((files) => ({
    ...identityOf(files),
    files: files.length,
    start: files[0].start,
    end: files.map(({ end }) => end).reduce((a, b) => (a > b ? a : b)),
    channels: allChannels(files.map(({ swath }) => swath)),
    hasAngles: files.every(({ swath }) => swath.hasAngles),
  }));
  return sensors.sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
}

/** Takes a label, or an instrument's name if only one loaded sensor has it. */
export function filesOfSensor(records: FileRecord[], label: string): SwathRecord[] {
  const groups = swathsByLabel(records);
  const isNamed = ([{ swath }]: SwathRecord[]): boolean =>
    [swath.sensor.label, swath.sensor.instrument].some(
      (name) => name?.toLowerCase() === String(label).toLowerCase(),
    );
  const alike = [...groups.values()].filter(isNamed);
  const files = groups.get(label) ?? (alike.length === 1 ? alike[0] : undefined);
  if (files) return files;
  const loaded = [...groups.keys()].sort().map((name) => `"${name}"`);
  const remedy = loaded.length > 0 ? `Choose one of: ${loaded.join(', ')}.` : 'Add orbit files first.';
  throw new TiepointError('not-found', `No loaded sensor has the label "${label}". ${remedy}`);
}

export function ancillaryFiles(records: FileRecord[]): FileRecord[] {
  return records.filter(({ status, ancillary }) => status === 'ok' && ancillary);
}

/** What a key must hold of some files. The index counts, since a daily map takes its date from its file's name. */
export function readingsOf(records: FileRecord[]): unknown[] {
  return records.map(({ dataKey, ancillary }) => [dataKey, ancillary]);
}
