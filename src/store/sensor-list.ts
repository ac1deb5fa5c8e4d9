import { TiepointError } from '../science/errors';
import { sensorId, type NamedChannel, type SensorIdentity } from '../science/sensors/channel';
import { allChannels } from '../science/swath/grids';
import { joinBands } from './band-files';
import type { FileRecord, SwathRecord } from './file-record';

export interface LoadedSensor extends SensorIdentity {
  id: string;
  /** The labels that its files had before, which still find it. */
  formerLabels: string[];
  files: number;
  /** ISO 8601. */
  start: string;
  end: string;
  channels: NamedChannel[];
  hasAngles: boolean;
}

const TRUSTED_FIRST = ['GMI', 'WindSat', 'TMI'];

function rank({ simulated, instrument = '', level = '', id, label }: LoadedSensor): string {
  const trust = TRUSTED_FIRST.includes(instrument) ? TRUSTED_FIRST.indexOf(instrument) : TRUSTED_FIRST.length;
  return [Number(simulated), trust, Number(!level.startsWith('1C')), id, label].join();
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

const formerLabelsOf = (files: SwathRecord[]): string[] => [
  ...new Set(files.flatMap(({ formerLabels = [] }) => formerLabels)),
];

/** Ranked as references: real before simulated; GMI, WindSat, TMI; Level 1C first; then by their first label. */
export function listSensors(records: FileRecord[]): LoadedSensor[] {
  const sensors = [...swathsByLabel(records).values()].map((files) => ({
    ...identityOf(files),
    id: sensorId(files[0].swath.sensor),
    formerLabels: formerLabelsOf(files),
    files: files.length,
    start: files[0].start,
    end: files.map(({ end }) => end).reduce((a, b) => (a > b ? a : b)),
    channels: allChannels(files.map(({ swath }) => swath)),
    hasAngles: files.every(({ swath }) => swath.hasAngles),
  }));
  return sensors.sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
}

/** Takes a label; or a former label or an instrument's name, if only one loaded sensor has it. Bands are joined. */
export function filesOfSensor(records: FileRecord[], label: string): SwathRecord[] {
  const groups = swathsByLabel(records);
  const isNamed = ([{ swath }]: SwathRecord[]): boolean =>
    [swath.sensor.label, swath.sensor.instrument].some(
      (name) => name?.toLowerCase() === String(label).toLowerCase(),
    );
  const alike = [...groups.values()].filter(isNamed);
  const renamed = [...groups.values()].filter((files) => formerLabelsOf(files).includes(label));
  const files = groups.get(label) ?? [renamed, alike].find(({ length }) => length === 1)?.[0];
  if (files) return joinBands(files);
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

/** Version 0.1.0 did not note a table's columns. */
export function mayHaveIds({ status, swath, madeHere, howRead }: FileRecord): boolean {
  if (status !== 'ok' || !swath || madeHere) return false;
  return howRead
    ? Boolean(howRead.columns?.some(({ key }) => key === 'id'))
    : swath.grids[0].name === 'Table';
}

/** What decides which swath a table of profiles joins. Names count too. */
export function joinInputs(records: FileRecord[]): string[][] {
  const tables = ancillaryFiles(records).filter(({ ancillary }) => ancillary?.joinedById);
  const swaths = tables.length > 0 ? records.filter(mayHaveIds) : [];
  return [...tables, ...swaths].map(({ dataKey, name }) => [dataKey, name]);
}
