import type { NamedChannel } from '../../science/sensors/channel';
import { PixelFlag, type PixelField, type SwathBlock } from '../../science/swath/swath';
import { FLAG_TEXTS, WORDED_FLAGS } from '../flag-texts';
import { qualityCodeOf } from '../readers/quality-codes';

export type SwathBlocks = AsyncIterable<SwathBlock> | Iterable<SwathBlock>;

/** A column of the table layout that the readers take, after `sensor` and `time`. */
export interface SwathColumn {
  name: string;
  /** Places kept in text. */
  decimals: number;
  /** When set, a value is an index into this list. */
  words?: string[];
  /** One per pixel; NaN is missing. */
  values(block: SwathBlock, firstScan: number): ArrayLike<number>;
}

const FIELD_COLUMNS: Record<PixelField, string> = {
  sstC: 'sst_c',
  windMs: 'wind_ms',
  vapourMm: 'vapour_mm',
  cloudMm: 'cloud_mm',
  rainMmh: 'rain_mmh',
  airTempK: 't2m_k',
  pressureHpa: 'pressure_hpa',
  windEastMs: 'u10_ms',
  windNorthMs: 'v10_ms',
  iceFraction: 'ice_fraction',
};

/** Repeats each scan's value for its pixels. */
export function perPixel(block: SwathBlock, ofScan: (scan: number) => number): Float64Array {
  const values = new Float64Array(block.latDeg.length);
  for (let scan = 0; scan < block.scanTimeMs.length; scan++) {
    values.fill(ofScan(scan), block.scanStart[scan], block.scanStart[scan + 1]);
  }
  return values;
}

const missing = (block: SwathBlock): Float32Array => new Float32Array(block.latDeg.length).fill(NaN);

function surfaceIndex(flags: number): number {
  if (flags & PixelFlag.land) return 0;
  return flags & PixelFlag.ice ? 1 : NaN;
}

const AZIMUTH: SwathColumn = {
  name: 'azimuth_deg',
  decimals: 2,
  values: (block) => block.lookAzimuthDeg ?? missing(block),
};

/** `quality` is for other tools. It has room for one flag, so `pixel_flags` spells out all of them. */
const QUALITY_COLUMNS: SwathColumn[] = [
  { name: 'quality', decimals: 0, values: ({ flags }) => flags.map(qualityCodeOf) },
  {
    name: 'pixel_flags',
    decimals: 0,
    words: FLAG_TEXTS,
    values: ({ flags }) => flags.map((set) => set & WORDED_FLAGS),
  },
];

const SIMULATED: SwathColumn = {
  name: 'simulated',
  decimals: 0,
  words: ['yes'],
  values: ({ flags }) => new Uint8Array(flags.length),
};

/** One column for each frequency, and one more for a channel that looks at another angle than its fellow. */
function angleColumns(channels: NamedChannel[], sample?: SwathBlock): SwathColumn[] {
  return channels.flatMap((channel, index) => {
    const fellow = channels.findIndex(({ ghz }) => ghz === channel.ghz);
    const differs = sample?.eiaDeg[index].some((deg, i) => Math.abs(deg - sample.eiaDeg[fellow][i]) > 1e-3);
    if (fellow !== index && !differs) return [];
    const name = `eia_${fellow === index ? channel.ghz : channel.name}`;
    return [{ name, decimals: 3, values: (block) => block.eiaDeg[index] }];
  });
}

/** The optional columns are those that `sample`, the first block, has. */
export function swathColumns(
  channels: NamedChannel[],
  sample?: SwathBlock,
  isSimulated = false,
): SwathColumn[] {
  const fields = Object.keys(sample?.fields ?? {}) as PixelField[];
  return [
    { name: 'lat', decimals: 4, values: (block) => block.latDeg },
    { name: 'lon', decimals: 4, values: (block) => block.lonDeg },
    { name: 'scan', decimals: 0, values: (block, firstScan) => perPixel(block, (scan) => firstScan + scan) },
    { name: 'pixel', decimals: 0, values: (block) => block.scanPosition },
    {
      name: 'pass',
      decimals: 0,
      words: ['D', 'A'],
      values: (block) => perPixel(block, (scan) => block.ascending[scan]),
    },
    {
      name: 'surface',
      decimals: 0,
      words: ['land', 'ice'],
      values: (block) => Float32Array.from(block.flags, surfaceIndex),
    },
    ...channels.map(({ name }, index) => ({
      name: `tb_${name}`,
      decimals: 3,
      values: (block: SwathBlock) => block.tbK[index],
    })),
    ...angleColumns(channels, sample),
    ...fields.map((field) => ({
      name: FIELD_COLUMNS[field],
      decimals: 3,
      values: (block: SwathBlock) => block.fields[field] ?? missing(block),
    })),
    ...(sample?.lookAzimuthDeg ? [AZIMUTH] : []),
    ...QUALITY_COLUMNS,
    ...(isSimulated ? [SIMULATED] : []),
  ];
}

/** The pixels that have a time and a place, which the layout requires of every row. */
export function locatedPixels(block: SwathBlock, timeMs: Float64Array): number[] {
  const pixels: number[] = [];
  for (let i = 0; i < timeMs.length; i++) {
    if (Number.isFinite(timeMs[i] + block.latDeg[i] + block.lonDeg[i])) pixels.push(i);
  }
  return pixels;
}
