import { spreadRows } from '../../../science/numerics/columns';
import { ANCILLARY_VARIABLES, type AncillaryIndex } from '../../../science/state/ancillary';
import { LOWEST_TOP_HPA, MIN_LEVELS } from '../../../science/state/fields/build-profile';
import {
  ALL_YEAR,
  type Demand,
  type Field,
  type Grid,
  type Quantity,
} from '../../../science/state/fields/field';
import { spanOf } from '../../../science/state/fields/timing';
import { FileError } from '../reader';
import type { Format } from '../formats';
import { extentOf } from './extent';
import type { OpenedSource } from './opened-source';

/** How many values are decoded when a file is added. The rest wait until a point needs them. */
const CHECKED_VALUES = 3e6;
const CHECKED_FIELDS = 400;
/** A larger map may lie in many chunks, which hold other maps too. */
const CHECKED_WHOLE_NODES = 500_000;

/** A month of hourly ERA5 with five variables on every level has 140,000. */
export const MAX_FIELDS = 500_000;
export const FIRST_MEMBER_ONLY = 'This is an ensemble; only its first member is used.';

/** Wider than anything on Earth: a value outside means damage, or a unit other than the one declared. */
const POSSIBLE: Record<Quantity, [number, number]> = {
  sstC: [-60, 70],
  skinC: [-120, 110],
  windMs: [-1, 150],
  windEastMs: [-150, 150],
  windNorthMs: [-150, 150],
  vapourMm: [-5, 200],
  cloudMm: [-1, 100],
  rainMmh: [-1, 1000],
  salinity: [0, 70],
  airTempK: [100, 400],
  pressureHpa: [250, 1200],
  landFraction: [-0.01, 1.01],
  iceFraction: [-0.01, 1.01],
  dewPointK: [100, 400],
  relativeHumidityPct: [-50, 300],
  specificHumidityKgKg: [-0.01, 0.1],
  cloudKgKg: [-0.01, 0.1],
  heightKm: [-2, 120],
};

async function readPossible(field: Field, demand?: Demand, asMask?: boolean): Promise<Float32Array> {
  const values = await field.read(demand, asMask);
  const [low, high] = POSSIBLE[field.quantity];
  let node = 0;
  while (node < values.length && !(values[node] < low || values[node] > high)) node++;
  if (node === values.length) return values;
  throw new FileError(
    `The field ${field.quantity} holds ${Number(values[node].toPrecision(5))}, outside ${low} to ${high}. The file ` +
      'is damaged, or its units or fill value are not as it declares. Download it again, unconverted.',
  );
}

function middleRow({ latDeg, lonDeg }: Grid): Demand {
  const nodes = Uint32Array.from(lonDeg, (_, column) => (latDeg.length >> 1) * lonDeg.length + column);
  return { nodes: () => nodes, fromMs: -Infinity };
}

async function checkFields(fields: Field[]): Promise<void> {
  const { latDeg, lonDeg } = fields[0].grid;
  const chosen = spreadRows(
    fields.length,
    Math.min(CHECKED_FIELDS, Math.ceil(CHECKED_VALUES / (latDeg.length * lonDeg.length))),
  );
  let hasValue = chosen.length < fields.length;
  const part =
    hasValue && latDeg.length * lonDeg.length > CHECKED_WHOLE_NODES ? middleRow(fields[0].grid) : undefined;
  for (const index of chosen) hasValue = (await fields[index].read(part)).some(Number.isFinite) || hasValue;
  if (!hasValue)
    throw new FileError('Every value in this file is missing. Download another area or day.', 'empty');
}

function levelsOf(fields: Field[], ...quantities: Quantity[]): number[] {
  const matching = fields.filter(({ quantity }) => quantities.includes(quantity));
  return [...new Set(matching.flatMap(({ levelHpa }) => levelHpa ?? []))];
}

function indexOf(fields: Field[], hasProfiles: boolean): AncillaryIndex {
  const held = new Set(
    fields.filter(({ levelHpa }) => levelHpa === undefined).map(({ quantity }) => quantity),
  );
  if (held.has('skinC')) held.add('sstC');
  if (held.has('windEastMs') && held.has('windNorthMs')) held.add('windMs');
  const index: AncillaryIndex = { variables: ANCILLARY_VARIABLES.filter((variable) => held.has(variable)) };
  if (hasProfiles) index.variables.push('profiles');
  for (const { validity } of fields) {
    const span = spanOf(validity);
    if (!span) continue;
    index.startMs = Math.min(index.startMs ?? Infinity, span[0]);
    index.endMs = Math.max(index.endMs ?? -Infinity, span[1]);
  }
  return { ...index, ...extentOf(fields) };
}

/** Sums up the maps of one file. */
export function describeGrids(format: Format, given: Field[], notes: string[] = []): OpenedSource {
  const isLandMask = given.every(({ quantity }) => quantity === 'landFraction');
  const fields = given.map((field): Field => ({
    ...field,
    validity: isLandMask ? ALL_YEAR : field.validity,
    // A reader would answer a demand only for the mask's own time.
    read: (demand, asMask) => readPossible(field, isLandMask ? undefined : demand, asMask),
  }));
  const moist = levelsOf(fields, 'relativeHumidityPct', 'specificHumidityKgKg');
  const complete = levelsOf(fields, 'airTempK').filter((level) => moist.includes(level));
  const hasProfiles = complete.length >= MIN_LEVELS && complete.some((level) => level <= LOWEST_TOP_HPA);
  const warnings = [...notes];
  if (!hasProfiles && fields.some(({ levelHpa }) => levelHpa !== undefined)) {
    warnings.push(
      `Its pressure levels make no profile by themselves: that takes temperature and humidity on ${MIN_LEVELS} ` +
        `or more levels, from the surface to ${LOWEST_TOP_HPA} hPa. Add the rest, on the same grid.`,
    );
  }
  return {
    format,
    index: indexOf(fields, hasProfiles),
    source: { kind: 'grids', fields },
    warnings,
    check: () => checkFields(fields),
  };
}
