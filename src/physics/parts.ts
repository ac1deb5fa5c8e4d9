/** Cuts a large call into parts that workers can run side by side. */
import type { Column } from '../numerics/columns';
import type { Channel, Scenes } from './scenes';

/** A part is about a tenth of a second's work, with ten channels. */
const SCENES_PER_PART = { tables: 32768, profiles: 2048, exact: 512 };

export function partLength(channels: Channel[], scenes: Scenes, exact: boolean): number {
  const way = exact ? 'exact' : scenes.profiles ? 'profiles' : 'tables';
  return Math.ceil((10 * SCENES_PER_PART[way]) / Math.max(10, channels.length));
}

/** Checked input only: all of its columns can be sliced. */
export function takePart(
  channels: Channel[],
  scenes: Scenes,
  first: number,
  end: number,
): { channels: Channel[]; scenes: Scenes } {
  // A column that channels share is cut once, and so is copied to the worker once.
  const cut = new Map<unknown, Column>();
  const sliced = <T extends object>(columns: T): T => {
    const entries = Object.entries(columns).map(([name, value]) => {
      if (typeof value !== 'object') return [name, value];
      if (!cut.has(value)) cut.set(value, value.slice(first, end));
      return [name, cut.get(value)];
    });
    return Object.fromEntries(entries);
  };
  return { channels: channels.map(sliced), scenes: sliced(scenes) };
}
