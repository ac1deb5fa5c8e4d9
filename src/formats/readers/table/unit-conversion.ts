import { spreadRows } from '../../../science/numerics/columns';
import type { HowRead } from '../../how-read';
import type { Quantity } from '../../read-options';
import { formatCount } from '../limits';
import { quoted } from '../message-text';
import { ask, type OpenOptions } from '../reader';
import type { PlannedColumn } from './column-plan';
import { findUnit, QUANTITIES, type Unit } from './quantities';

/** What every step of reading a table needs. */
export interface Reading {
  options: OpenOptions;
  preview: string[][];
  warnings: string[];
  /** Set for HDF5 and netCDF, where products count time from many epochs and no one is the usual. */
  isArrayFile?: boolean;
  /** What the steps have found out, for the file's record. */
  found?: Partial<HowRead>;
}

type Numbers = Float32Array | Float64Array;

const SAMPLE_SIZE = 2000;
const SMALL_FILLS = [0, -1, -9, -88, -99, -99.9, -99.99, 99, 99.9, 99.99, 655.34, 655.35].map(Math.fround);
const LARGE_FILLS = [999, 9999, 99_999, 999_999, 32_767, 32_768, 65_534, 65_535];

/** The values that people write for "missing". */
function isFill(value: number): boolean {
  const size = Math.abs(value);
  return (
    !(size < 1e6) ||
    value <= -327 ||
    SMALL_FILLS.includes(Math.fround(value)) ||
    LARGE_FILLS.includes(Math.floor(size))
  );
}

/** How many different values are typical in each unit. Counting each once keeps an unknown fill value from deciding. */
function typicalCounter(values: Numbers, quantity: Quantity): (unit: Unit) => number {
  const { valid, typical: [least, most] = valid } = QUANTITIES[quantity];
  const sampled = new Set(Array.from(spreadRows(values.length, SAMPLE_SIZE), (row) => values[row]));
  const sample = [...sampled].filter((value) => !isFill(value));
  return ({ scale, offset }) =>
    sample.filter((value) => value * scale + offset >= least && value * scale + offset <= most).length;
}

function chooseUnit(
  values: Numbers,
  { meaning, name, unit: written }: PlannedColumn,
  reading: Reading,
): Unit {
  const quantity = meaning as Quantity;
  const { units } = QUANTITIES[quantity];
  const option = `${quantity}Unit` as const;
  const question = (cause: string): Error =>
    ask(cause, {
      option,
      prompt: `In what unit is ${name}?`,
      choices: units.map((unit) => ({ value: unit.name, label: unit.label })),
      preview: reading.preview,
    });
  const stated = written ? findUnit(quantity, written) : units[0];
  // Positions fit any unit, so only what the file states can tell.
  const count = quantity === 'lat' || quantity === 'lon' ? (): number => 0 : typicalCounter(values, quantity);
  const beats = (a: Unit, b: Unit): boolean => count(a) > 2 * count(b);

  // Positions come in one unit, so the answer for latitude serves a longitude that fits it.
  const followsLatitude =
    quantity === 'lon' &&
    !written &&
    reading.options.latUnit !== undefined &&
    !values.some((value) => Math.abs(value) > 7 && !isFill(value));
  const answer = reading.options[option] ?? (followsLatitude ? reading.options.latUnit : undefined);
  if (answer !== undefined) {
    const chosen = findUnit(quantity, String(answer));
    if (!chosen) throw question(`${quoted(String(answer))} is not a unit of ${name}.`);
    // One answer serves many columns and files, some of which may be plainly right as they stand.
    return stated && beats(stated, chosen) ? stated : chosen;
  }
  if (!stated) throw question(`The unit ${quoted(written)} of ${name} is not known.`);
  const better = units.filter((unit) => beats(unit, stated));
  if (better.length === 0) return stated;
  if (!written && better.length === 1 && better[0].name === 'K') {
    reading.warnings.push(`${name} has no unit. By its values it is in kelvin.`);
    return better[0];
  }
  throw question(`${name} should be in ${stated.label}, but its values look like ${better[0].label}.`);
}

/** Makes NaN of what falls outside the range, and counts those of them that are no fill value. */
function convertValues(
  values: Numbers,
  { scale, offset }: Unit,
  least: number,
  most: number,
): { impossible: number; example: number } {
  const found = { impossible: 0, example: NaN };
  // Fill comes in long runs of one value.
  let lastFill = NaN;
  for (let row = 0; row < values.length; row++) {
    const stored = values[row];
    const value = stored * scale + offset;
    const isValid = value >= least && value <= most;
    values[row] = isValid ? value : NaN;
    if (isValid || Number.isNaN(stored) || stored === lastFill) continue;
    if (isFill(stored)) lastFill = stored;
    else {
      found.impossible++;
      found.example = stored;
    }
  }
  return found;
}

/** Converts a column in place to the unit in which it is kept, and makes NaN of fill and impossible values. Gives the unit that it had. */
export function convertColumn(values: Numbers, column: PlannedColumn, reading: Reading): string {
  const unit = chooseUnit(values, column, reading);
  const { valid, units } = QUANTITIES[column.meaning as Quantity];
  const { impossible, example } = convertValues(values, unit, ...valid);
  if (impossible === 0) return unit.name;
  reading.warnings.push(
    `${column.name} has ${formatCount(impossible)} values outside ${valid.join(' to ')} ${units[0].name}, such as ${Number(example.toPrecision(6))}. They are taken as missing.`,
  );
  return unit.name;
}
