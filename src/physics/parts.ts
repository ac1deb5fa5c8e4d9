/** Cuts a large call into parts that workers can run side by side. */
import type { Column } from '../numerics/columns';
import type { Channel, Scenes } from './scenes';

/** With ten channels. A part is long beside the cost of a message, and short enough to keep every worker busy to the end. */
const SCENES_PER_PART = { tables: 16384, profiles: 2048, exact: 512 };

export function partLength(channels: Channel[], scenes: Scenes, exact: boolean): number {
  const way = exact ? 'exact' : scenes.profiles ? 'profiles' : 'tables';
  return Math.ceil((10 * SCENES_PER_PART[way]) / Math.max(10, channels.length));
}

/** Checked input only: all of its columns can be sliced. `buffers` are the part's own, and may be given away. */
export function takePart(
  channels: Channel[],
  scenes: Scenes,
  first: number,
  end: number,
): { channels: Channel[]; scenes: Scenes; buffers: ArrayBuffer[] } {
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
  const part = { channels: channels.map(sliced), scenes: sliced(scenes) };
  const buffers = [...cut.values()].flatMap((column) =>
    ArrayBuffer.isView(column) ? [column.buffer as ArrayBuffer] : [],
  );
  return { ...part, buffers };
}
