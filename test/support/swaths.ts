import { inMemorySwath } from '../../src/science/swath/in-memory';

export const START_MS = Date.UTC(2020, 0, 1);

/** A swath of one pixel to a scan, from rows of `{ minutes, lat, lon, '37V': K, … }`. */
export function swathOfRows(label, rows, names = ['37V', '37H']) {
  const column = (read) => Float32Array.from(rows, read);
  const channels = names.map((name) => ({ name, ghz: parseFloat(name), pol: name.at(-1) }));
  const usualK = { V: 210, H: 140 };
  const block = {
    scanTimeMs: Float64Array.from(rows, ({ minutes = 0 }) => START_MS + 60_000 * minutes),
    scanStart: Uint32Array.from({ length: rows.length + 1 }, (_, scan) => scan),
    latDeg: column(({ lat }) => lat),
    lonDeg: column(({ lon }) => lon),
    ascending: column(({ ascending = 1 }) => ascending),
    scanPosition: column(() => 0),
    flags: Uint8Array.from(rows, ({ flags = 0 }) => flags),
    tbK: channels.map(({ name, pol }) => column((row) => row[name] ?? usualK[pol])),
    eiaDeg: channels.map(() => column(() => 53)),
    fields: {},
  };
  const grids = [{ name: 'main', channels, scanCount: rows.length }];
  return inMemorySwath({ sensor: { label, simulated: true }, grids, hasAngles: true }, [block]);
}
