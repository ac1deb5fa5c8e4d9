import type { Mapping } from '../../read-options';
import { listed, quoted } from '../message-text';
import { ask, type FileError } from '../reader';
import { roleOf, type Role } from './column-roles';
import { squash } from './quantities';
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
  /^(time|lat|lon|sensor|scan|pixel|pass|surface|eia|sst_[kc]|wind_ms|(vapour|cloud)_mm|rain_mmh|t2m_k|pressure_hpa|[uv]10_ms|azimuth_deg|ice_fraction)$/i;

/** The key of a mapping that gives a column this role. */
export function keyOf({ meaning, channel }: Role): string {
  if (!channel) return meaning;
  const sideband = channel.sidebandGhz ? `+-${channel.sidebandGhz}` : '';
  return `${meaning}_${Number(channel.ghz)}${sideband}${channel.pol ?? ''}${channel.suffix}`;
}

/** The same with the frequency as it is written, since 37 may be short for another and 37.0 is not. */
export function writtenKeyOf(role: Role): string {
  return role.channel
    ? keyOf(role).replace(String(Number(role.channel.ghz)), role.channel.ghz)
    : role.meaning;
}

/** Two columns may have one name. The later is then told apart by its place. */
export function uniqueNames(names: string[]): string[] {
  return names.map((name, i) =>
    name && names.indexOf(name) === i ? name : `${name} (column ${i + 1})`.trim(),
  );
}

/** The columns that are known by their names. */
export function knownColumns({ names, units }: Pick<Names, 'names' | 'units'>): PlannedColumn[] {
  // Beside u10, and with no H10, v10 is the wind's other part and no channel.
  const spelt = names.map(squash);
  const hasWindPair = spelt.includes('u10') && !spelt.includes('h10');
  return names.flatMap((name, index) => {
    const role = roleOf(name, units[index] || (hasWindPair && spelt[index] === 'v10' ? 'm/s' : ''));
    return role ? { ...role, index, name } : [];
  });
}

export function mappingQuestion(cause: string, table: Names, known: PlannedColumn[]): FileError {
  const sources = uniqueNames(table.names);
  const suggested: Mapping = {};
  for (const column of known) suggested[writtenKeyOf(column)] ??= sources[column.index];
  return ask(cause, {
    option: 'mapping',
    prompt: 'Say where the time, the position and each channel are.',
    preview: table.preview,
    sources,
    suggested,
    remember: JSON.stringify(table.names),
  });
}

type Asker = (cause: string) => FileError;

/** An entry with no source only keeps its key from being filled by name. */
export function mappedColumns(table: Names, mapping: Mapping, question: Asker): PlannedColumn[] {
  const sources = uniqueNames(table.names);
  return Object.entries(mapping)
    .filter(([, source]) => source)
    .map(([key, source]) => {
      const index = sources.indexOf(String(source).replace(/^\/+/, ''));
      if (index < 0) throw question(`The mapping names ${quoted(String(source))}, which is not in the file.`);
      const name = table.names[index];
      const bracketed = /[([]([^([:]*)[)\]]$/.exec(name)?.[1];
      const own = roleOf(name, table.units[index]);
      const role = roleOf(key, own ? own.unit : table.units[index] || bracketed);
      if (role) return { ...role, index, name };
      throw question(
        `The mapping has the key ${quoted(key)}. Use time, lat, lon, tb_19.35V, eia and the other CSV columns.`,
      );
    });
}

/** One column of angles may serve several channels. */
const clash = (a: PlannedColumn, b: PlannedColumn): boolean =>
  keyOf(a) === keyOf(b) || (a.index === b.index && !(a.meaning === 'eia' && b.meaning === 'eia'));

/** Asks unless there is a time, a position and a channel, and nothing is used twice. */
export function checkComplete(columns: PlannedColumn[], noun: string, question: Asker): void {
  const has = (...meanings: string[]): boolean => columns.some(({ meaning }) => meanings.includes(meaning));
  const hasTime = has('time', 'date') || (has('year') && (has('dayOfYear') || (has('month') && has('day'))));
  const needs = { time: hasTime, lat: has('lat'), lon: has('lon'), 'Tb (such as tb_19.35V)': has('tb') };
  const missing = Object.entries(needs).flatMap(([name, isMet]) => (isMet ? [] : name));
  if (missing.length > 0) throw question(`No ${noun} was found for ${listed(missing)}.`);
  const twice = columns.find((column, i) => columns.slice(0, i).some((other) => clash(column, other)));
  if (twice) throw question(`The mapping uses ${twice.name} or ${keyOf(twice)} twice.`);
}

/** Gives each column its role, by the user's mapping or else its name. Asks where one is lacking or claimed twice. */
export function planColumns(table: Names, mapping: Mapping = {}): Plan {
  const known = knownColumns(table);
  const mapped = mappedColumns(table, mapping, (cause) => mappingQuestion(cause, table, known));
  const free = known.filter(
    (column) =>
      mapping[keyOf(column)] !== '' &&
      mapping[writtenKeyOf(column)] !== '' &&
      !mapped.some((other) => other.index === column.index || clash(column, other)),
  );
  const question: Asker = (cause) => mappingQuestion(cause, table, [...mapped, ...free]);
  const named = [...new Set(free.map(keyOf))].map((key) => {
    const rivals = free.filter((column) => keyOf(column) === key);
    const exact = rivals.filter(({ name }) => LAYOUT_NAME.test(name));
    const isSettled = exact.length > 0 && exact[0].name.toLowerCase() !== exact[1]?.name.toLowerCase();
    if (rivals.length === 1 || isSettled) return exact[0] ?? rivals[0];
    throw question(`More than one column could be ${key}: ${listed(rivals.map(({ name }) => name))}.`);
  });
  const columns = [...mapped, ...named];
  checkComplete(columns, 'column', question);
  const ignored = table.names.filter(
    (name, index) => name && !columns.some((column) => column.index === index),
  );
  return { columns, ignored };
}
