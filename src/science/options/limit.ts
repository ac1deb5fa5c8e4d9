/** A number that the user sets. The checks of a call and the control on the page both follow it. */
export interface Limit {
  label: string;
  unit: string;
  range: [low: number, high: number];
  /** The slider's ends, where the values in common use are a small part of the range. */
  usual?: [low: number, high: number];
  /** Of the slider. A typed value may lie between steps, unless it must be `whole`. */
  step: number;
  whole?: boolean;
  /** The default, where there is a fixed one. */
  standard?: number;
}

export type Setting = Limit & { standard: number };

type NumberKey<T> = { [K in keyof T]-?: Required<T>[K] extends number ? K : never }[keyof T];

/** One entry for each number of `T`. */
export type Limits<T> = Record<NumberKey<T>, Limit>;
export type Settings<T> = Record<NumberKey<T>, Setting>;

export function standardsOf<Key extends string>(settings: Record<Key, Setting>): Record<Key, number> {
  const entries = Object.entries<Setting>(settings).map(([key, { standard }]) => [key, standard]);
  return Object.fromEntries(entries);
}
