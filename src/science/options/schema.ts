/** The parts from which the options of calls are declared. Each message completes "Set <name> to …". */

import * as v from 'valibot';
import type { Limit, Setting } from './limit';

export type Schema<Input, Output = Input> = v.GenericSchema<Input, Output>;
type Strict<Entries extends v.ObjectEntries> = v.StrictObjectSchema<Entries, undefined>;
export type OptionsSchema<Entries extends v.ObjectEntries> = Schema<
  v.InferInput<Strict<Entries>>,
  v.InferOutput<Strict<Entries>>
>;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const withoutUnset = (given: object): object =>
  Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined && value !== null));

/** An unknown name is refused, since ignoring it would answer another question. Null counts as left out. */
export function optionsOf<Entries extends v.ObjectEntries>(entries: Entries): OptionsSchema<Entries> {
  const names = Object.keys(entries);
  // With its name present, a missing option is refused by its own schema, which says what it takes.
  const required = names.filter((name) => entries[name].type !== 'optional');
  const blanks = Object.fromEntries(required.map((name) => [name, undefined]));
  return v.pipe(
    v.custom<object>(isRecord, `an object with any of ${names.join(', ')}`),
    v.transform((given) => ({ ...blanks, ...withoutUnset(given) })),
    v.strictObject(Object.assign(Object.create(null), entries), names.join(', ')),
  ) as unknown as OptionsSchema<Entries>;
}

/** Values under names that the user chooses. */
export function byName<Input, Output>(
  value: Schema<Input, Output>,
  demand: string,
): Schema<Record<string, Input>, Record<string, Output>> {
  return v.pipe(
    v.custom<Record<string, Input>>(isRecord, demand),
    v.transform((given) => withoutUnset(given) as Record<string, Input>),
    v.record(v.string(), value),
  );
}

export const FLAG = v.boolean('true or false');

export function someText(demand: string): Schema<string> {
  return v.pipe(
    v.string(demand),
    v.check((text) => text.trim() !== '', demand),
  );
}

export function oneOf<const Choice extends string>(choices: readonly Choice[]): Schema<Choice> {
  return v.picklist(choices, `one of ${choices.join(', ')}`);
}

export function keyIn<Key extends string>(choices: Record<Key, unknown>): Schema<Key> {
  return oneOf(Object.keys(choices) as Key[]);
}

export function finiteNumber(
  demand: string,
  isAllowed: (value: number) => boolean = () => true,
): Schema<number> {
  return v.custom<number>((value) => Number.isFinite(value) && isAllowed(value as number), demand);
}

export function numberIn({
  range: [low, high],
  unit,
  whole,
}: Pick<Limit, 'range' | 'unit' | 'whole'>): Schema<number> {
  return finiteNumber(
    `a ${whole ? 'whole ' : ''}number from ${low} to ${high}${/[a-z]/i.test(unit) ? ` ${unit}` : unit.replace('×', '')}`,
    (value) => value >= low && value <= high && (!whole || Number.isInteger(value)),
  );
}

/** A schema for each entry of a table. */
export function entriesFor<Key extends string, Item, Entry>(
  table: Record<Key, Item>,
  schemaOf: (item: Item) => Entry,
): Record<Key, Entry> {
  const entries = Object.entries<Item>(table).map(([key, item]) => [key, schemaOf(item)]);
  return Object.fromEntries(entries);
}

export function optionalNumbers<Key extends string>(
  limits: Record<Key, Limit>,
): Record<Key, v.OptionalSchema<Schema<number>, undefined>> {
  return entriesFor(limits, (limit) => v.optional(numberIn(limit)));
}

/** Each takes its default when left out. */
export function defaultedNumbers<Key extends string>(
  settings: Record<Key, Setting>,
): Record<Key, v.OptionalSchema<Schema<number>, number>> {
  return entriesFor(settings, (setting) => v.optional(numberIn(setting), setting.standard));
}
