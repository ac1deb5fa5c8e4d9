/** Builds, checks and writes tunings. Every tuning passes through here, so its id always fits its content. */
import * as v from 'valibot';
import { TiepointError } from '../../errors';
import { parse } from '../../options/parse';
import { FLAG, isRecord, numberIn, oneOf, someText, type Schema } from '../../options/schema';
import { FREQUENCY, POLARISATION } from '../channel-options';
import { MODEL, type Model } from '../model';
import type { Range } from '../validity';
import { TUNING_FORMAT, TUNING_VERSION, type Corrections, type Tuning } from './tuning';

const MAX_NAME_LENGTH = 200;
/** Far beyond any fit, and small enough that no sum overflows. */
const MAX_COEFFICIENT = 1000;

const NAME = v.pipe(
  someText('some text'),
  v.maxLength(MAX_NAME_LENGTH, `at most ${MAX_NAME_LENGTH} characters`),
);

function numbers(count: number, range: Range): Schema<number[]> {
  const demand = `${count} numbers`;
  return v.pipe(v.array(numberIn({ range, unit: '' }), demand), v.length(count, demand));
}

const coefficients = (count: number): Schema<number[]> => numbers(count, [-MAX_COEFFICIENT, MAX_COEFFICIENT]);

const rangeWithin = (limits: Range): Schema<Range> =>
  v.pipe(
    numbers(2, limits),
    v.check(([low, high]) => low <= high, 'two numbers in rising order'),
  ) as unknown as Schema<Range>;

const SURFACE_NODE = v.object(
  { ghz: FREQUENCY, pol: POLARISATION, coefficientsK: coefficients(3), rangeC: rangeWithin([-10, 50]) },
  'what a tuning holds for a channel',
);

const CORRECTION_FIELDS = {
  scheme: oneOf(['current', 'radtb-2008']),
  surface: v.pipe(
    v.array(SURFACE_NODE, 'a list of channels'),
    v.check(
      (nodes) => new Set(nodes.map(({ ghz, pol }) => ghz + pol)).size === nodes.length,
      'a list that holds each channel once',
    ),
  ),
  vapour: v.object(
    { coefficientsMm: coefficients(4), rangeMm: rangeWithin([0, 200]) },
    'what a tuning holds for vapour',
  ),
};

/** A whole tuning may stand for its corrections, so other fields pass. */
export const CORRECTIONS: Schema<Corrections> = v.object(CORRECTION_FIELDS, 'what a tuning holds');

const UNTUNED_MODEL = v.pipe(
  MODEL,
  v.check((model) => !('tuning' in model), 'name no tuning'),
  v.transform((model): Model =>
    Object.fromEntries(Object.entries(model).sort(([a], [b]) => (a < b ? -1 : 1))),
  ),
);

/** The id is a hash of the fields after the name, in this order. */
const TUNING_FILE = v.object(
  {
    format: v.literal(TUNING_FORMAT, TUNING_FORMAT),
    version: v.literal(TUNING_VERSION, String(TUNING_VERSION)),
    fileIds: v.optional(v.array(v.string('an id'), 'a list of ids')),
    name: NAME,
    sensor: NAME,
    instrument: v.optional(NAME),
    simulated: FLAG,
    model: UNTUNED_MODEL,
    ...CORRECTION_FIELDS,
  },
  'what an exported tuning holds',
);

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
  if (isRecord(json) && typeof json.version === 'number' && json.version > TUNING_VERSION) {
    throw new TiepointError(
      'newer-version',
      `This tuning has format version ${json.version}, and this Tiepoint reads up to version ` +
        `${TUNING_VERSION}. Open it in a newer Tiepoint.`,
    );
  }
  const { format, version, name, fileIds, ...content } = parse(TUNING_FILE, json, 'tuning');
  return {
    format,
    version,
    id: fingerprint(content),
    name: name.trim(),
    ...content,
    ...(fileIds && { fileIds }),
  };
}

export type TuningDraft = Omit<Tuning, 'format' | 'version' | 'id'>;

export function makeTuning(draft: TuningDraft): Tuning {
  return parseTuningFile({ format: TUNING_FORMAT, version: TUNING_VERSION, ...draft });
}
