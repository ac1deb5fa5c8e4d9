import { RADIANS_PER_DEGREE } from '../../../../science/numerics/degrees';
import type { AncillaryVariable } from '../../../../science/state/ancillary';
import { evenAxis } from '../../../../science/state/fields/field';
import type { PassMap } from '../../../../science/state/fields/observed-maps';
import { readBytes } from '../../bytes';
import type { Content } from '../../../content';
import { FileError } from '../../reader';
import { FORMAT } from '../formats';
import type { OpenedSource } from '../opened-source';
import {
  describeDailyMaps,
  HIGHEST_VALUE,
  mapBytes,
  notDaily,
  rssDayMs,
  rssInstrument,
  iceFrom,
} from './daily-maps';

const [COLUMNS, CELL_DEG] = [1440, 0.25];
const LAND_CODE = 255;

/** The scale and offset of each map that is used. */
const SCALING = {
  hours: [0.1, 0],
  sstC: [0.15, -3],
  windMs: [0.2, 0],
  vapourMm: [0.3, 0],
  cloudMm: [0.01, -0.05],
  rainMmh: [0.1, 0],
  towardDeg: [1.5, 0],
};
type Layer = keyof typeof SCALING;

const WATER = ['vapourMm', 'cloudMm', 'rainMmh'] as const;
/** Of two or three winds, the low-frequency one comes first and is used. */
const WITH_TWO_WINDS = ['hours', 'sstC', 'windMs', undefined, ...WATER] as const;

/** The maps of one pass, in order. A file has two passes and no header, so its size tells which it is. */
const LAYOUTS: { rows: number; layers: readonly (Layer | undefined)[]; instrument?: string }[] = [
  { rows: 720, layers: ['hours', 'windMs', ...WATER] },
  { rows: 720, layers: ['hours', 'sstC', 'windMs', ...WATER] },
  { rows: 720, layers: WITH_TWO_WINDS },
  { rows: 320, layers: WITH_TWO_WINDS, instrument: 'TMI' },
  { rows: 720, layers: [...WITH_TWO_WINDS, undefined, 'towardDeg'], instrument: 'WindSat' },
];
const ROWS_OF_MEANS = [4 * 720, 5 * 720, 6 * 720, 8 * 720, 6 * 320];
const BYTEMAP_NAME = /(^|\/)(f\d\d|wsat|amsre?|tmi)_\d{8}v[\d.]*\d(\.gz)?$/i;

function decodePass(bytes: Uint8Array, layers: readonly (Layer | undefined)[]): PassMap {
  const size = bytes.length / layers.length;
  const stored = (layer: Layer): Uint8Array => bytes.subarray(layers.indexOf(layer) * size).subarray(0, size);
  const scaled = (layer: Layer, then = (value: number): number => value): Float32Array =>
    mapBytes(stored(layer), (byte) =>
      byte > HIGHEST_VALUE ? NaN : then(byte * SCALING[layer][0] + SCALING[layer][1]),
    );
  const values: PassMap['values'] = { iceFraction: iceFrom(stored('vapourMm')) };
  for (const layer of layers)
    if (layer && layer !== 'hours' && layer !== 'towardDeg') values[layer] = scaled(layer);
  if (layers.includes('towardDeg')) {
    const speeds = scaled('windMs');
    [values.windEastMs, values.windNorthMs] = [Math.sin, Math.cos].map((part) => {
      const vector = scaled('towardDeg', (deg) => part(deg * RADIANS_PER_DEGREE));
      for (let cell = 0; cell < size; cell++) vector[cell] *= speeds[cell];
      return vector;
    });
  }
  return { hours: scaled('hours'), values };
}

/** Land covers well over a tenth of every map, where any other file has few such bytes or nothing else. */
async function hasLandCodes(blob: Content): Promise<boolean> {
  const tail = await readBytes(blob, blob.size - 720 * COLUMNS, blob.size);
  const share = tail.reduce((count, byte) => count + Number(byte === LAND_CODE), 0) / tail.length;
  return share > 0.1 && share < 0.7;
}

/** Undefined for a file that is not an RSS bytemap. */
export async function openBytemap(blob: Content, name: string): Promise<OpenedSource | undefined> {
  const layout = LAYOUTS.find(({ rows, layers }) => 2 * layers.length * rows * COLUMNS === blob.size);
  const isMean = ROWS_OF_MEANS.includes(blob.size / COLUMNS);
  if (!(layout || isMean) || !(await hasLandCodes(blob))) {
    if (!BYTEMAP_NAME.test(name)) return undefined;
    throw new FileError(
      'This has the name of an RSS bytemap, but not the size or the codes of one. Download it again.',
    );
  }
  if (!layout) throw notDaily();
  const { rows, layers } = layout;
  const vectors: AncillaryVariable[] = layers.includes('towardDeg') ? ['windEastMs', 'windNorthMs'] : [];
  const half = blob.size / 2;
  return describeDailyMaps({
    format: FORMAT.rssBytemap,
    grid: {
      latDeg: evenAxis((CELL_DEG * (1 - rows)) / 2, CELL_DEG, rows),
      lonDeg: evenAxis(CELL_DEG / 2, CELL_DEG, COLUMNS),
    },
    startMs: rssDayMs(name),
    instrument: layout.instrument ?? rssInstrument(name),
    variables: [...(layers as AncillaryVariable[]), ...vectors, 'iceFraction'],
    passes: () =>
      Promise.all(
        [0, half].map(async (start) => decodePass(await readBytes(blob, start, start + half), layers)),
      ),
  });
}
