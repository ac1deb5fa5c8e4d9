import {
  Dictionary,
  Float32,
  Int8,
  makeData,
  makeVector,
  Table,
  tableToIPC,
  TimestampMillisecond,
  Utf8,
  type Vector,
} from 'apache-arrow';
import type { NamedChannel } from '../../science/sensors/channel';
import { locatedPixels, perPixel, swathColumns, type SwathBlocks, type SwathColumn } from './swath-columns';

function validity(values: Float32Array): Uint8Array {
  const bits = new Uint8Array(Math.ceil(values.length / 64) * 8);
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) bits[i >> 3] |= 1 << (i & 7);
  return bits;
}

/** Built by hand, because Arrow's string builders need `eval`. */
function wordList(words: string[]): Vector<Utf8> {
  const encoder = new TextEncoder();
  const valueOffsets = new Int32Array(words.length + 1);
  words.forEach((word, i) => (valueOffsets[i + 1] = valueOffsets[i] + encoder.encode(word).length));
  const data = encoder.encode(words.join(''));
  return makeVector(makeData({ type: new Utf8(), length: words.length, valueOffsets, data }));
}

function toVector(chunks: Float32Array[], words?: string[]): Vector {
  const common = (values: Float32Array): { length: number; nullBitmap: Uint8Array } => ({
    length: values.length,
    nullBitmap: validity(values),
  });
  if (!words)
    return makeVector(chunks.map((data) => makeData({ type: new Float32(), ...common(data), data })));
  const type = new Dictionary(new Utf8(), new Int8());
  const dictionary = wordList(words);
  return makeVector(
    chunks.map((values) => makeData({ type, ...common(values), data: Int8Array.from(values), dictionary })),
  );
}

/** An Arrow IPC file with the columns of `swathToCsv`, at full precision. */
export async function swathToArrow(
  sensorLabel: string,
  channels: NamedChannel[],
  blocks: SwathBlocks,
  isSimulated = false,
): Promise<Blob> {
  let columns: SwathColumn[] | undefined;
  const batches: { times: BigInt64Array; values: Float32Array[] }[] = [];
  let scans = 0;
  for await (const block of blocks) {
    columns ??= swathColumns(channels, block, isSimulated);
    const timeMs = perPixel(block, (scan) => block.scanTimeMs[scan]);
    const pixels = locatedPixels(block, timeMs);
    const values = columns.map((column) => {
      const all = column.values(block, scans);
      const located = new Float32Array(pixels.length);
      for (let i = 0; i < pixels.length; i++) located[i] = all[pixels[i]];
      return located;
    });
    const times = BigInt64Array.from(pixels, (pixel) => BigInt(Math.round(timeMs[pixel])));
    if (pixels.length > 0) batches.push({ times, values });
    scans += block.scanTimeMs.length;
  }
  columns ??= swathColumns(channels);
  if (batches.length === 0)
    batches.push({ times: new BigInt64Array(), values: columns.map(() => new Float32Array()) });

  const timeType = new TimestampMillisecond('UTC');
  const vectors: Record<string, Vector> = {
    sensor: toVector(
      batches.map(({ times }) => new Float32Array(times.length)),
      [sensorLabel],
    ),
    time: makeVector(
      batches.map(({ times }) => makeData({ type: timeType, length: times.length, data: times })),
    ),
  };
  columns.forEach(({ name, words }, c) => {
    vectors[name] = toVector(
      batches.map(({ values }) => values[c]),
      words,
    );
  });
  const bytes = tableToIPC(new Table(vectors), 'file') as Uint8Array<ArrayBuffer>;
  return new Blob([bytes], { type: 'application/vnd.apache.arrow.file' });
}
