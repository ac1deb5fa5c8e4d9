/** Builds, checks and writes tunings. Every tuning passes through here, so its id always fits its content. */
import { resolveModel, type Model } from '../model';
import { TUNING_FORMAT, TUNING_VERSION } from './tuning';
import type { Range } from '../validity';
import type { Corrections, SurfaceCorrection, Tuning } from './tuning';

const MAX_NAME_LENGTH = 200;
/** Far beyond any fit, and small enough that no sum overflows. */
const MAX_COEFFICIENT = 1000;

type Fields = Record<string, unknown>;

function refuse(field: string, expected: string): never {
  throw new Error(`The tuning's ${field} must be ${expected}. Correct it, or export the tuning again.`);
}

function fields(value: unknown, field: string): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) refuse(field, 'an object');
  return value as Fields;
}

function text(value: unknown, field: string): string {
  if (typeof value !== 'string' || !value.trim() || value.length > MAX_NAME_LENGTH) {
    refuse(field, `text of 1 to ${MAX_NAME_LENGTH} characters`);
  }
  return value;
}

function oneOf<T>(value: unknown, field: string, choices: T[]): T {
  return choices.find((choice) => choice === value) ?? refuse(field, choices.join(' or '));
}

const isWithin = (value: unknown, [low, high]: Range): value is number =>
  typeof value === 'number' && value >= low && value <= high;

function numbers(value: unknown, field: string, count: number, limits: Range): number[] {
  if (
    !Array.isArray(value) ||
    value.length !== count ||
    ![...value].every((item) => isWithin(item, limits))
  ) {
    refuse(field, `${count} numbers from ${limits[0]} to ${limits[1]}`);
  }
  return [...value];
}

function coefficients(value: unknown, field: string, count: number): number[] {
  return numbers(value, field, count, [-MAX_COEFFICIENT, MAX_COEFFICIENT]);
}

function range(value: unknown, field: string, limits: Range): Range {
  const [low, high] = numbers(value, field, 2, limits);
  return low <= high ? [low, high] : refuse(field, 'in rising order');
}

function surfaceCorrection(value: unknown, index: number): SurfaceCorrection {
  const field = `surface[${index}]`;
  const node = fields(value, field);
  return {
    ghz: isWithin(node.ghz, [0.1, 1000]) ? node.ghz : refuse(`${field}.ghz`, 'a frequency in GHz'),
    pol: oneOf(node.pol, `${field}.pol`, ['V', 'H'] as const),
    coefficientsK: coefficients(node.coefficientsK, `${field}.coefficientsK`, 3),
    rangeC: range(node.rangeC, `${field}.rangeC`, [-10, 50]),
  };
}

export function parseCorrections(value: unknown): Corrections {
  const given = fields(value, 'content');
  if (!Array.isArray(given.surface)) refuse('surface', 'a list of channels');
  const surface = Array.from(given.surface, surfaceCorrection);
  if (new Set(surface.map(({ ghz, pol }) => ghz + pol)).size < surface.length) {
    refuse('surface', 'a list that holds each channel once');
  }
  const vapour = fields(given.vapour, 'vapour');
  return {
    scheme: oneOf(given.scheme, 'scheme', ['current', 'radtb-2008'] as const),
    surface,
    vapour: {
      coefficientsMm: coefficients(vapour.coefficientsMm, 'vapour.coefficientsMm', 4),
      rangeMm: range(vapour.rangeMm, 'vapour.rangeMm', [0, 200]),
    },
  };
}

function untunedModel(value: unknown): Model {
  const entries = Object.entries(fields(value, 'model')).filter(([, setting]) => setting !== undefined);
  const model: Model = Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  if ('tuning' in model) refuse('model', 'an untuned model');
  resolveModel(model);
  return model;
}

/** FNV-1a, 64 bits. */
function fingerprint(content: unknown): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(content))) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(16).padStart(16, '0');
}

/** Checks a parsed tuning file. An id in it is ignored, since the file may have been edited. */
export function parseTuningFile(json: unknown): Tuning {
  const given = fields(json, 'content');
  oneOf(given.format, 'format', [TUNING_FORMAT]);
  if (typeof given.version === 'number' && given.version > TUNING_VERSION) {
    throw new Error(
      `This tuning has format version ${given.version}, and this Tiepoint reads up to version ` +
        `${TUNING_VERSION}. Open it in a newer Tiepoint.`,
    );
  }
  oneOf(given.version, 'version', [TUNING_VERSION]);
  const content = {
    sensor: text(given.sensor, 'sensor'),
    ...(given.instrument !== undefined && { instrument: text(given.instrument, 'instrument') }),
    simulated: oneOf(given.simulated, 'simulated', [true, false]),
    model: untunedModel(given.model),
    ...parseCorrections(given),
  };
  const name = text(given.name, 'name').trim();
  return { format: TUNING_FORMAT, version: TUNING_VERSION, id: fingerprint(content), name, ...content };
}

export type TuningDraft = Omit<Tuning, 'format' | 'version' | 'id'>;

export function makeTuning(draft: TuningDraft): Tuning {
  return parseTuningFile({ format: TUNING_FORMAT, version: TUNING_VERSION, ...fields(draft, 'content') });
}
