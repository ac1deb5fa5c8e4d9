import type { ReadOptions } from '../../../read-options';
import { quoted } from '../../message-text';
import { ask } from '../../reader';
import type { RawTable } from '../../table/raw-table';
import { findUnit, spelling, UNITS, type Unit } from '../units';

interface ColumnSpec {
  /** Its names, in lower case and with nothing but letters and digits. */
  spelt: string;
  units: Unit[];
  /** Values outside are fill. */
  valid: [number, number];
  /** Where the highest value of a column lies, which tells one unit from another. */
  highest: [number, number];
  /** The option that names the unit. */
  option: string;
}

const HUMIDITY_RATIO: Omit<ColumnSpec, 'spelt'> = {
  units: UNITS.massRatio,
  valid: [-1e-4, 0.06],
  highest: [1e-4, 0.06],
  option: 'humidityUnit',
};
const TEMPERATURE: Omit<ColumnSpec, 'spelt'> = {
  units: UNITS.kelvin,
  valid: [100, 400],
  highest: [215, 330],
  option: 'airTempUnit',
};

const MEASURED = {
  pHpa: {
    spelt: '(?:air)?pres(?:s|sure)?|p|plev|pressurelevel',
    units: UNITS.pressure,
    valid: [1e-5, 1100],
    highest: [500, 1100],
    option: 'pressureUnit',
  },
  heightKm: {
    spelt: '(?:geopotential)?height|hgt|alt(?:itude)?|z',
    units: UNITS.height.slice(0, 2),
    valid: [-0.09, 130],
    highest: [1, 130],
    option: 'heightUnit',
  },
  tK: { ...TEMPERATURE, spelt: '(?:air)?temp(?:erature)?|t|ta|tair' },
  dewPointK: { ...TEMPERATURE, spelt: 'dewpoint(?:temp(?:erature)?)?|td' },
  specificHumidityKgKg: { ...HUMIDITY_RATIO, spelt: 'spec(?:ific)?hum(?:idity)?|q|qv|spfh|shum' },
  mixingRatioKgKg: { ...HUMIDITY_RATIO, spelt: '(?:(?:water)?vapou?r)?mixingratio|mixr' },
  relativeHumidityPct: {
    spelt: 'rel(?:ative)?hum(?:idity)?|rh|relh',
    units: UNITS.percent,
    valid: [0, 150],
    highest: [2, 150],
    option: 'humidityUnit',
  },
  rhoGm3: {
    spelt: 'abs(?:olute)?hum(?:idity)?|(?:water)?vapou?rdensity|rhov?',
    units: UNITS.density,
    valid: [0, 70],
    highest: [0.1, 70],
    option: 'humidityUnit',
  },
  salinity: {
    spelt: '(?:sea)?(?:surface|water)?salinity|sss|san|p?sal',
    units: UNITS.salinity,
    valid: [0, 70],
    highest: [0, 70],
    option: 'salinityUnit',
  },
} satisfies Record<string, ColumnSpec>;
export type Measured = keyof typeof MEASURED;

export interface NamedColumn {
  meaning: Measured;
  index: number;
  /** As the name or the row of units gives it; empty if neither does. */
  unit: string;
}

const PATTERNS = Object.entries(MEASURED).map(([meaning, { spelt, units }]) => ({
  meaning: meaning as Measured,
  pattern: new RegExp(`^(?:${spelt})(?:(?:in)?(${units.map((unit) => unit.spelt).join('|')}))?$`),
}));

/** What a column of a profile or salinity table measures, by its name. */
export function measuredBy(name: string, unit = ''): Omit<NamedColumn, 'index'> | undefined {
  const [, base = name, bracketed] = /^(.+?)\s*[([]([^([]*)[)\]]$/.exec(name.slice(0, 120)) ?? [];
  for (const { meaning, pattern } of PATTERNS) {
    const match = pattern.exec(spelling(base));
    if (match) return { meaning, unit: bracketed || match[1] || unit };
  }
  return undefined;
}

export function measuredColumns({ names, units }: RawTable): NamedColumn[] {
  return names.flatMap((name, index) => {
    const found = measuredBy(name, units[index]);
    return found ? { ...found, index } : [];
  });
}

/** Fill values that could pass for data in some unit. */
const isFill = (value: number): boolean =>
  !(Math.abs(value) < 1e6) || value <= -327 || [-99, -99.9, -99.99].includes(value);

/** Converts a column in place, with NaN for fill. Asks for the unit where the name and the values disagree. */
export function convertMeasured(
  values: Float64Array,
  column: NamedColumn,
  table: RawTable,
  options: ReadOptions,
): Float64Array {
  const { units, valid, highest, option }: ColumnSpec = MEASURED[column.meaning];
  const name = table.names[column.index];
  const sorted = values.filter((value) => !isFill(value) && !/^9{3,}(\.9+)?$/.test(String(value))).sort();
  // Not the very highest, which may be a fill value of some other kind.
  const high = sorted[Math.floor(0.995 * sorted.length)];
  const fitting = units.filter(
    ({ scale, offset }) => high * scale + offset >= highest[0] && high * scale + offset <= highest[1],
  );
  const stated = findUnit(units, column.unit);
  const answer = (options as Record<string, unknown>)[option];
  const answered = answer === undefined ? undefined : findUnit(units, String(answer));
  // Fahrenheit is taken only where it is stated.
  const likely = fitting.filter(({ name }) => name !== 'F');
  const plain = column.unit || likely.length !== 1 ? undefined : likely[0];
  const unit = stated && (fitting.includes(stated) || fitting.length === 0) ? stated : (answered ?? plain);
  if (!unit) {
    const cause = stated
      ? `${name} should be in ${stated.label}, but its values look like ${fitting[0].label}.`
      : `The unit of ${name}${column.unit ? `, ${quoted(column.unit)},` : ''} is not known.`;
    const choices = units.map(({ name: value, label }) => ({ value, label }));
    throw ask(cause, { option, prompt: `In what unit is ${name}?`, choices, preview: table.preview });
  }
  values.forEach((stored, row) => {
    const value = stored * unit.scale + unit.offset;
    values[row] = !isFill(stored) && value >= valid[0] && value <= valid[1] ? value : NaN;
  });
  return values;
}
