import type { Profile } from '../../../../science/physics/scenes';
import {
  LOWEST_TOP_HPA,
  MIN_LEVELS,
  profileAsGiven,
  type AirReading,
} from '../../../../science/state/fields/build-profile';
import { relativeHumidityPct } from '../../../../science/state/fields/moist-air';
import { isSameScene, type Place } from '../../../../science/state/fields/profile-places';
import type { ReadOptions } from '../../../read-options';
import { formatCount } from '../../limits';
import { listed } from '../../message-text';
import { FileError } from '../../reader';
import type { RawTable } from '../../table/raw-table';
import { FORMAT } from '../formats';
import type { OpenedSource } from '../opened-source';
import { spelling } from '../units';
import { convertMeasured, measuredColumns, type Measured } from './columns';
import { rowPlaces } from './row-places';

/** In order of preference: the first three need no saturation formula. */
const HUMIDITIES: Measured[] = [
  'specificHumidityKgKg',
  'mixingRatioKgKg',
  'rhoGm3',
  'relativeHumidityPct',
  'dewPointK',
];
const WHOLE = `pressure, temperature and humidity on ${MIN_LEVELS} or more levels, from the surface to ${LOWEST_TOP_HPA} hPa`;

export const isIdName = (name: string): boolean => /^(profile|pixel|row)?id$/.test(spelling(name));

function readingAt(columns: Partial<Record<Measured, Float64Array>>, row: number): AirReading {
  const at = (meaning: Measured): number => columns[meaning]?.[row] ?? NaN;
  const mixingRatio = at('mixingRatioKgKg');
  return {
    pHpa: at('pHpa'),
    tK: at('tK'),
    heightKm: at('heightKm'),
    specificHumidityKgKg: columns.mixingRatioKgKg
      ? mixingRatio / (1 + mixingRatio)
      : at('specificHumidityKgKg'),
    relativeHumidityPct: columns.rhoGm3
      ? relativeHumidityPct(at('rhoGm3'), at('tK'))
      : at('relativeHumidityPct'),
    dewPointK: at('dewPointK'),
    cloudKgKg: NaN,
  };
}

function rowsById(ids: Float64Array, pHpa: Float64Array, heightKm?: Float64Array): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  ids.forEach((id, row) => {
    if (Number.isNaN(id + pHpa[row])) return;
    if (!groups.get(id)?.push(row)) groups.set(id, [row]);
  });
  for (const [id, rows] of groups) {
    rows.sort((a, b) => pHpa[b] - pHpa[a]);
    rows.slice(1).forEach((row, below) => {
      const isRepeated = pHpa[row] === pHpa[rows[below]];
      if (!isRepeated && !(heightKm && heightKm[row] <= heightKm[rows[below]])) return;
      const fault = isRepeated ? 'two rows' : 'a height that does not rise as pressure falls,';
      throw new FileError(
        `The id ${id} has ${fault} at ${pHpa[row]} hPa. Give each profile its own id, and each level one row.`,
      );
    });
  }
  return groups;
}

/** One row for each level of each profile. Undefined for a table that does not look like that. */
export async function openProfileTable(
  table: RawTable,
  options: ReadOptions,
): Promise<OpenedSource | undefined> {
  const found = measuredColumns(table);
  const [pressure, temperature, height, ...humidities] = ['pHpa', 'tK', 'heightKm', ...HUMIDITIES].map(
    (wanted) => found.find(({ meaning }) => meaning === wanted),
  );
  const humidity = humidities.find(Boolean);
  const id = table.names.findIndex(isIdName);
  const needs = { id: id >= 0, pressure, temperature, humidity };
  const lacking = Object.entries(needs).flatMap(([name, column]) => (column ? [] : name));
  if (lacking.length > 1) return undefined;
  if (lacking.length > 0) {
    throw new FileError(
      `This looks like a table of profiles, but no column was found for ${lacking[0]}. Name the columns id, ` +
        'pressure_hpa, temperature_k, and specific_humidity_gkg or relative_humidity_pct.',
    );
  }
  const used = [pressure, temperature, humidity, height].filter((column) => column !== undefined);
  const [ids, ...values] = (await table.read(
    [id, ...used.map(({ index }) => index)].map((index) => ({ index, kind: 'floatGrouped' })),
  )) as Float64Array[];
  const columns = Object.fromEntries(
    used.map((column, i) => [column.meaning, convertMeasured(values[i], column, table, options)]),
  );

  const byId = new Map<number, Profile>();
  const partial: string[] = [];
  const [placeOf, places] = [await rowPlaces(table, options), new Map<number, Place>()];
  for (const [key, rows] of rowsById(ids, columns.pHpa, columns.heightKm)) {
    const profile = profileAsGiven(rows.map((row) => readingAt(columns, row)));
    if (placeOf) places.set(key, placeOf(rows[0]));
    if (profile) byId.set(key, profile);
    else partial.push(String(key));
  }
  if (byId.size === 0)
    throw new FileError(`No id in this table has a whole profile. Give ${WHOLE}.`, 'empty');
  const warnings = [...table.warnings];
  if (partial.length > 0) {
    warnings.push(
      `${formatCount(partial.length)} profiles are left out, as they lack ${WHOLE}: id ${listed(partial)}.`,
    );
  }
  return {
    format: FORMAT.profileTable,
    index: { variables: ['profiles'], joinedById: true },
    source: {
      kind: 'profiles',
      byId,
      belongs: placeOf && ((key, place): boolean => isSameScene(places.get(key) as Place, place)),
    },
    warnings,
  };
}
