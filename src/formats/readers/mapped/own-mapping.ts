import type { Mapping } from '../../read-options';
import type { Variable } from '../array-file';
import { listed } from '../message-text';
import { keyOf, knownColumns, type PlannedColumn } from '../table/column-plan';
import { roleOf } from '../table/column-roles';
import { TIME_LABELS } from '../table/row-times';
import { baseName, type Source } from './sources';

const GHZ_PER_UNIT: Record<string, number | undefined> = { ghz: 1, mhz: 1e-3, hz: 1e-9 };
const LIKE_FLAGS = /qual|flag|(^|_)qc|status/i;

/** `tb_19.35V`, from the attributes that give a Tb's frequency and polarisation. */
function statedChannel(variable: Variable): string | undefined {
  const [frequency] = ['frequency', 'frequency_ghz', 'center_frequency', 'central_frequency'].flatMap(
    (name) => variable.text(name) ?? [],
  );
  const pol = /^(v(ertical)?|h(orizontal)?)$/i.exec(
    variable.text('polarization') ?? variable.text('polarisation') ?? '',
  );
  const [, number, unit] = /^([\d.]+) *([a-z]*)$/i.exec(frequency ?? '') ?? [];
  const scale = GHZ_PER_UNIT[(unit || variable.text('frequency_units') || 'GHz').toLowerCase()] ?? NaN;
  const ghz = Number((Number(number) * scale).toFixed(3));
  const isTb = /brightness.temp/i.test(`${variable.text('standard_name')} ${variable.text('long_name')}`);
  return isTb && pol && ghz < 1000 ? `tb_${ghz}${pol[0][0]}` : undefined;
}

/** The column that a variable's attributes make it, in the words of the CF conventions or of its long name. */
function describedAs(variable: Variable): string {
  const [standard, units] = [variable.text('standard_name') ?? '', variable.text('units') ?? ''];
  if (standard === 'sensor_zenith_angle') return 'eia';
  if (roleOf(standard)) return standard;
  const long = (variable.text('long_name') ?? '')
    .replace(/^(.+) (brightness temperature)$/i, '$2 $1')
    .replace(/ at /, ' ');
  const channel = statedChannel(variable) ?? (/^brightness/i.test(long) ? long : undefined);
  if (channel) return channel;
  if (/ since /.test(units)) return 'time';
  return /^degrees?_?n(orth)?$/i.test(units) ? 'lat' : /^degrees?_?e(ast)?$/i.test(units) ? 'lon' : '';
}

/** What the variables' names and attributes suggest, on any grid. A name goes before a description. */
function recognised(sources: Source[], units: string[]): PlannedColumn[] {
  const [named, described] = [baseName, describedAs].map((nameOf) =>
    knownColumns({
      names: sources.map(({ variable, slices }) => (slices.length > 0 ? '' : nameOf(variable))),
      units,
    }),
  );
  const isSettled = (column: PlannedColumn): boolean =>
    named.some(
      (other) => other.index === column.index || (!column.channel && keyOf(other) === keyOf(column)),
    );
  // A name such as tb19v rounds the frequency that the attributes give in full.
  const exact = (column: PlannedColumn): PlannedColumn =>
    (column.meaning === 'tb' &&
      described.find(({ index, meaning }) => index === column.index && meaning === 'tb')) ||
    column;
  return [...named.map(exact), ...described.filter((column) => !isSettled(column))];
}

/** Those that lie on the pixels of the first latitude, or on its scans. */
export function suggestedColumns(sources: Source[], units: string[]): PlannedColumn[] {
  const known = recognised(sources, units);
  const latitudes = known.filter(({ meaning }) => meaning === 'lat').map(({ index }) => sources[index].shape);
  const shape = latitudes.find(({ length }) => length === 2) ?? latitudes.at(0);
  return known.filter(({ index, meaning }) => {
    const own = sources[index].shape;
    const isShared = own.length === 0 || (own.length === 1 && shape?.includes(own[0]));
    return (
      !shape ||
      own.join() === shape.join() ||
      (isShared && [...TIME_LABELS, 'eia', 'quality'].includes(meaning))
    );
  });
}

/** The mapping of a file whose variables explain themselves. Undefined if there is a choice to make. */
export function ownMapping(
  sources: Source[],
  units: string[],
): { mapping: Mapping; warnings: string[] } | undefined {
  const columns = suggestedColumns(sources, units);
  const mapping = Object.fromEntries(columns.map((column) => [keyOf(column), sources[column.index].name]));
  const isUsed = (index: number): boolean => columns.some((column) => column.index === index);
  const hasTbElsewhere = recognised(sources, units).some(
    ({ meaning, index }) => meaning === 'tb' && !isUsed(index),
  );
  const hasTb = columns.some(({ meaning }) => meaning === 'tb');
  if (!hasTb || !mapping.lat || hasTbElsewhere || Object.keys(mapping).length < columns.length)
    return undefined;
  const pixels = sources.find(({ name }) => name === mapping.lat)?.shape.join();
  const ignored = sources
    .filter(({ name, shape }, index) => !isUsed(index) && (shape.join() === pixels || LIKE_FLAGS.test(name)))
    .map(({ name }) => name);
  const warning = `These variables are not used: ${listed(ignored)}. If one is a channel, an angle or a quality flag, map it.`;
  return { mapping, warnings: ignored.length > 0 ? [warning] : [] };
}
