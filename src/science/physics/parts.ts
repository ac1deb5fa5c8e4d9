/** Cuts a large call into parts that workers can run side by side. */
import type { TypedColumn } from '../numerics/columns';
import type { Channel, Scenes } from './scenes';

/** With ten channels. A part is long beside the cost of a message, and short enough to keep every worker busy to the end. */
const SCENES_PER_PART = { tables: 16384, profiles: 2048, exact: 512 };

export function partLength(channels: Channel[], scenes: Scenes, exact: boolean): number {
  const way = exact ? 'exact' : scenes.profiles ? 'profiles' : 'tables';
  return Math.ceil((10 * SCENES_PER_PART[way]) / Math.max(10, channels.length));
}

export interface Part {
  channels: Channel[];
  scenes: Scenes;
  /** Every column of the two. They are the part's own, and may be given away. */
  inputs: Float64Array[];
}

/** Checked input only. `spare` are the inputs of a finished part, which are written over where they fit. */
export function takePart(
  channels: Channel[],
  { profiles, ...scenes }: Scenes,
  first: number,
  end: number,
  spare: Float64Array[] = [],
): Part {
  // A column that channels share is cut once, and so is copied to the worker once.
  const cut = new Map<unknown, Float64Array>();
  const copy = (column: TypedColumn): Float64Array => {
    const values = column.subarray(first, end);
    const into =
      spare[cut.size]?.length === values.length ? spare[cut.size] : new Float64Array(values.length);
    into.set(values);
    return into;
  };
  const sliced = <T extends object>(columns: T): T => {
    const entries = Object.entries(columns).map(([name, value]) => {
      if (typeof value !== 'object') return [name, value];
      if (!cut.has(value)) cut.set(value, copy(value));
      return [name, cut.get(value)];
    });
    return Object.fromEntries(entries);
  };
  return {
    channels: channels.map(sliced),
    scenes: { ...sliced(scenes), ...(profiles && { profiles: profiles.slice(first, end) }) },
    inputs: [...cut.values()],
  };
}
