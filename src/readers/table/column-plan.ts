import { ask, type FileError, type Mapping } from '../reader';
import { listed, quoted } from '../text';
import { roleOf, type Role } from './column-roles';
import type { RawTable } from './raw-table';

export interface PlannedColumn extends Role {
  index: number;
  /** As the file has it. */
  name: string;
}

export interface Plan {
  columns: PlannedColumn[];
  ignored: string[];
}

type Names = Pick<RawTable, 'names' | 'units' | 'preview'>;

const LAYOUT_NAME =
  /^(time|lat|lon|sensor|scan|pixel|pass|surface|eia|sst_[kc]|wind_ms|(vapour|cloud)_mm|rain_mmh|t2m_k|pressure_hpa)$/i;

/** The key of a mapping that gives a column this role. */
function keyOf({ meaning, channel }: Role): string {
  if (!channel) return meaning;
  const sideband = channel.sidebandGhz ? `+-${channel.sidebandGhz}` : '';
  return `${meaning}_${Number(channel.ghz)}${sideband}${channel.pol ?? ''}${channel.suffix}`;
}

/** Two columns may have one name. The later is then told apart by its place. */
function uniqueNames(names: string[]): string[] {
  return names.map((name, i) =>
    name && names.indexOf(name) === i ? name : `${name} (column ${i + 1})`.trim(),
  );
}

export function mappingQuestion(cause: string, { names, preview }: Names, known: PlannedColumn[]): FileError {
  const sources = uniqueNames(names);
  return ask(cause, {
    option: 'mapping',
    prompt: 'Say where the time, the position and each channel are.',
    preview,
    sources,
    suggested: Object.fromEntries(
      known
        .toReversed()
        .map((column) => [keyOf(column), sources[column.index]])
        .reverse(),
    ),
    remember: JSON.stringify(names),
  });
}

function mappedColumns(table: Names, mapping: Mapping, known: PlannedColumn[]): PlannedColumn[] {
  const sources = uniqueNames(table.names);
  return Object.entries(mapping).map(([key, source]) => {
    const index = sources.indexOf(String(source).replace(/^\/+/, ''));
    if (index < 0)
      throw mappingQuestion(
        `The mapping names ${quoted(String(source))}, which is not in the file.`,
        table,
        known,
      );
    const own = roleOf(table.names[index], table.units[index]);
    const bracketed = /[([]([^([:]*)[)\]]$/.exec(table.names[index])?.[1];
    const role = roleOf(key, own?.unit || table.units[index] || bracketed);
    if (role) return { ...role, index, name: table.names[index] };
    throw mappingQuestion(
      `The mapping has the key ${quoted(key)}. Use time, lat, lon, tb_19.35V, eia and the other CSV columns.`,
      table,
      known,
    );
  });
}

function lacking(columns: PlannedColumn[]): string[] {
  const has = (...meanings: string[]): boolean => columns.some(({ meaning }) => meanings.includes(meaning));
  const hasTime = has('time', 'date') || (has('year') && (has('dayOfYear') || (has('month') && has('day'))));
  const needs = { time: hasTime, lat: has('lat'), lon: has('lon'), 'Tb (such as tb_19.35V)': has('tb') };
  return Object.entries(needs).flatMap(([name, isMet]) => (isMet ? [] : name));
}

/** Gives each column its role, by its name or the user's mapping. Asks where one is lacking or claimed twice. */
export function planColumns(table: Names, mapping: Mapping = {}, noun = 'column'): Plan {
  const known = table.names.flatMap((name, index) => {
    const role = roleOf(name, table.units[index]);
    return role ? { ...role, index, name } : [];
  });
  const mapped = mappedColumns(table, mapping, known);
  const isFree = (column: PlannedColumn): boolean =>
    !mapped.some((other) => other.index === column.index || keyOf(other) === keyOf(column));
  const free = known.filter(isFree);
  const columns = [...mapped];
  for (const key of new Set(free.map(keyOf))) {
    const rivals = free.filter((column) => keyOf(column) === key);
    const exact = rivals.filter(({ name }) => LAYOUT_NAME.test(name));
    if (
      rivals.length > 1 &&
      (exact.length === 0 || exact[0].name.toLowerCase() === exact[1]?.name.toLowerCase())
    ) {
      throw mappingQuestion(
        `More than one ${noun} could be ${key}: ${listed(rivals.map(({ name }) => name))}.`,
        table,
        known,
      );
    }
    columns.push(exact[0] ?? rivals[0]);
  }
  const missing = lacking(columns);
  if (missing.length > 0)
    throw mappingQuestion(`No ${noun} was found for ${listed(missing)}.`, table, [...mapped, ...free]);
  const twice = columns.find((column, i) =>
    columns.slice(0, i).some((other) => other.index === column.index || keyOf(other) === keyOf(column)),
  );
  if (twice)
    throw mappingQuestion(`The mapping uses ${twice.name} or ${keyOf(twice)} twice.`, table, columns);
  const ignored = table.names.filter(
    (name, index) => name && !columns.some((column) => column.index === index),
  );
  return { columns, ignored };
}
