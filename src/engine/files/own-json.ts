import * as v from 'valibot';
import { LAND_OPTIONS } from '../../science/analysis/scale-ends/resolve-land';
import { parse } from '../../science/options/parse';
import { optionsOf } from '../../science/options/schema';
import type { Content } from '../../formats/content';
import { decodeFile } from '../../formats/readers/encodings';
import { readBytes } from '../../formats/readers/bytes';
import { resolveSettings, type CalibrateOptions } from '../../science/calibration/settings';
import { TiepointError } from '../../science/errors';
import { parseTuningFile } from '../../science/physics/tuning/tuning-file';
import { parseDefinition } from '../../science/sensors/definition';
import type { FileRecord, FileReport } from '../../store/file-record';
import { reportOf } from '../../store/file-reports';
import { sha256OfBlob } from '../../store/hash';
import { getTuning, putTuning } from '../../store/records';
import { putMapping } from '../../store/saved-mappings';
import { putDefinition } from '../../store/sensor-definitions';
import { parseMappingFile } from './mapping-file';
import { blankRecord } from './read-content';

const MAX_BYTES = 5e6;
const SETTINGS_VERSION = 1;
const FORMAT_FIELD = /"format"\s*:\s*"tiepoint-(tuning|settings|mapping|sensor)"/;

interface SettingsFile {
  version: number;
  settings: CalibrateOptions;
  land?: unknown;
  inputs?: Pick<FileRecord, 'name' | 'sha256'>[];
}

async function takeTuning(json: unknown): Promise<Partial<FileReport>> {
  const tuning = parseTuningFile(json);
  const known = await getTuning(tuning.id);
  if (known)
    return {
      tuning: tuning.id,
      status: 'duplicate',
      message: `This tuning is already here, as ${known.name}.`,
    };
  await putTuning(tuning);
  return { tuning: tuning.id };
}

function takeSettings({ version, settings, land, inputs = [] }: SettingsFile): Partial<FileReport> {
  if (Number(version) !== SETTINGS_VERSION) {
    throw new TiepointError(
      'newer-version',
      `Its format version is ${version}, and this Tiepoint reads ${SETTINGS_VERSION}. Open it in a newer Tiepoint.`,
    );
  }
  return {
    settings: resolveSettings(settings),
    ...(land !== undefined && {
      land: parse(v.array(optionsOf(LAND_OPTIONS), 'a list of regions'), land, 'land'),
    }),
    inputs: inputs.map(({ name, sha256 }) => ({ name, sha256 })),
  };
}

const TAKERS = {
  tuning: takeTuning,
  settings: takeSettings,
  mapping: async (json: unknown): Promise<Partial<FileReport>> => ({
    mappingId: (await putMapping(parseMappingFile(json))).id,
  }),
  sensor: (json: unknown): Promise<Partial<FileReport>> =>
    putDefinition(parseDefinition(json)).then(() => ({})),
};

/** Takes a tuning, settings, a mapping or a sensor that Tiepoint wrote. Undefined for anything else. */
export async function addOwnJson(name: string, blob: Content): Promise<FileReport | undefined> {
  const head = decodeFile(await readBytes(blob, 0, 200));
  if (blob.size > MAX_BYTES || !(head.trimStart().startsWith('{') || FORMAT_FIELD.test(head)))
    return undefined;
  const text = decodeFile(await readBytes(blob, 0, blob.size));
  const kind = FORMAT_FIELD.exec(text)?.[1] as keyof typeof TAKERS | undefined;
  if (!kind) return undefined;
  const blank = reportOf(await blankRecord(name, blob.size, await sha256OfBlob(blob), {}));
  const report = { ...blank, kind, format: `Tiepoint ${kind}`, stored: undefined };
  try {
    const json = JSON.parse(text);
    return { ...report, ...(await TAKERS[kind](json)) };
  } catch (error) {
    const { message } = error as Error;
    const damaged = `Its JSON is damaged or cut short (${message}). Export it again.`;
    return { ...report, status: 'refused', message: error instanceof SyntaxError ? damaged : message };
  }
}
