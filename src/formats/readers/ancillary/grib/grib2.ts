import { DAY_MS } from '../../../../science/numerics/durations';
import type { Validity } from '../../../../science/state/fields/field';
import { FileError } from '../../reader';
import type { ByteRange, ByteWindow } from './byte-window';
import { unpackComplex } from './complex-packing';
import { unpackJpeg } from './jpeg2000/unpack-jpeg';
import { countPresent, gridOf, placeValues, unreadGrid, type Layout } from './layout';
import { BitReader, damagedGrib, Octets } from './octets';
import { calendarMs, durationMs, PRESSURE_LEVEL, type GribRecord } from './record';
import { unpackCcsds } from './unpack-ccsds';

type Unpack = (template: Octets, data: Uint8Array, count: number) => Float64Array;

/** By data representation template. */
const PACKINGS: Record<number, Unpack | undefined> = {
  0: (template, data, count) => new BitReader(data).readRun(count, template.unsigned(20)),
  2: unpackComplex,
  3: unpackComplex,
  40: (template, data, count) =>
    template.unsigned(20) > 0 ? unpackJpeg(data, count) : new Float64Array(count),
  42: unpackCcsds,
};
const UNREAD_PACKINGS: Record<number, string> = { 4: 'IEEE', 41: 'PNG', 50: 'spectral' };

/** Every section that is read whole has fewer octets than this. */
const HEADER_OCTETS = 256;
const [BITMAP_FOLLOWS, BITMAP_AS_BEFORE, NO_BITMAP] = [0, 254, 255];

interface Sections {
  discipline: number;
  identification: Octets;
  grid: Octets;
  product: Octets;
  packing: Octets;
  bitmap?: ByteRange;
  data: ByteRange;
}

function layoutOf(grid: Octets): Layout {
  const template = grid.unsigned(13, 2);
  if (template !== 0 && template !== 40) throw unreadGrid(`a grid of template 3.${template}`);
  if (grid.unsigned(11) > 0) throw unreadGrid('a reduced grid');
  const basicAngle = grid.unsigned(39, 4);
  const unitDeg = basicAngle === 0 || basicAngle === 0xffffffff ? 1e-6 : basicAngle / grid.unsigned(43, 4);
  const [columns, rows] = [grid.unsigned(31, 4), grid.unsigned(35, 4)];
  if (columns * rows !== grid.unsigned(7, 4)) throw damagedGrib('a grid disagrees with its number of points');
  return {
    columns,
    rows,
    firstLatDeg: grid.signed(47, 4) * unitDeg,
    firstLonDeg: grid.signed(51, 4) * unitDeg,
    lastLatDeg: grid.signed(56, 4) * unitDeg,
    lastLonDeg: grid.signed(60, 4) * unitDeg,
    scanMode: grid.unsigned(72),
    gaussianRows: template === 40 ? grid.unsigned(68, 4) : undefined,
  };
}

function unpackerOf(packing: Octets): Unpack {
  const template = packing.unsigned(10, 2);
  const unpack = PACKINGS[template];
  if (unpack) return unpack;
  throw new FileError(
    `This GRIB file uses ${UNREAD_PACKINGS[template] ?? `template 5.${template}`} packing, which is not read. ` +
      'Repack it: grib_set -r -s packingType=grid_simple in.grib2 out.grib2',
  );
}

function dateAt(section: Octets, octet: number): number {
  return calendarMs(
    section.unsigned(octet, 2),
    [2, 3, 4, 5].map((i) => section.unsigned(octet + i)),
  );
}

/** A state is a value at an instant (templates 4.0 and 4.1), or its mean over a day or more (4.8). */
function validityOf(product: Octets, timeMs: number): Validity | undefined {
  const template = product.unsigned(8, 2);
  if (Number.isNaN(timeMs)) return undefined;
  if (template <= 1) return { kind: 'instant', timeMs };
  if (template !== 8 || product.unsigned(47) !== 0) return undefined;
  const endMs = dateAt(product, 35);
  return endMs - timeMs >= DAY_MS ? { kind: 'period', startMs: timeMs, endMs } : undefined;
}

async function decode(file: ByteWindow, sections: Sections): Promise<Float32Array> {
  const { packing } = sections;
  const layout = layoutOf(sections.grid);
  gridOf(layout);
  const points = layout.rows * layout.columns;
  const bitmap = sections.bitmap && (await file.read(sections.bitmap));
  const count = packing.unsigned(6, 4);
  if (count !== (bitmap ? countPresent(bitmap, points) : points)) {
    throw damagedGrib('a field has the wrong number of values for its grid');
  }
  const packed = unpackerOf(packing)(packing, await file.read(sections.data), count);
  const scaling = {
    reference: packing.ieeeFloat(12),
    binaryScale: packing.signed(16, 2),
    decimalScale: packing.unsigned(20) > 0 || sections.data.length > 0 ? packing.signed(18, 2) : 0,
  };
  return placeValues(packed, scaling, layout, bitmap);
}

function recordOf(file: ByteWindow, sections: Sections): GribRecord {
  const { discipline, identification, product } = sections;
  const template = product.unsigned(8, 2);
  // Templates 4.0 to 4.15 begin alike; the others are not weather fields.
  const isWeather = template <= 15;
  const levelType = isWeather ? product.unsigned(23) : NaN;
  const hasLevel = isWeather && product.unsigned(24) !== 0xff;
  const level = hasLevel ? product.unsigned(25, 4) / 10 ** product.signed(24) : 0;
  const leadMs = isWeather ? durationMs(product.signed(19, 4), product.unsigned(18), 2) : NaN;
  const isPressureLayer = levelType === PRESSURE_LEVEL && product.unsigned(29) === PRESSURE_LEVEL;
  return {
    edition: 2,
    centre: identification.unsigned(6, 2),
    code: [discipline, product.unsigned(10), product.unsigned(11)],
    levelType,
    level: levelType === PRESSURE_LEVEL ? level / 100 : level,
    validity: isPressureLayer ? undefined : validityOf(product, dateAt(identification, 13) + leadMs),
    leadMs,
    member: template === 1 ? product.unsigned(36) : 0,
    grid: () => {
      unpackerOf(sections.packing);
      return gridOf(layoutOf(sections.grid));
    },
    decode: () => decode(file, sections),
  };
}

/** Lists the fields of one message. Sections may repeat; each data section closes a field. */
export async function indexGrib2(file: ByteWindow, message: ByteRange): Promise<GribRecord[]> {
  const discipline = (await file.read({ start: message.start + 6, length: 1 }))[0];
  const end = message.start + message.length - 4;
  const records: GribRecord[] = [];
  const latest: (Octets | undefined)[] = [];
  let lastBitmap: ByteRange | undefined;
  for (let start = message.start + 16; start < end;) {
    const head = new Octets(await file.read({ start, length: 5 }));
    const [length, number] = [head.unsigned(1, 4), head.unsigned(5)];
    if (length < 5 || start + length > end || number < 1 || number > 7) {
      throw damagedGrib('the sections of a message do not fit together');
    }
    const section = new Octets((await file.read({ start, length: Math.min(length, HEADER_OCTETS) })).slice());
    latest[number] = section;
    if (number === 6 && section.unsigned(6) === BITMAP_FOLLOWS)
      lastBitmap = { start: start + 6, length: length - 6 };
    if (number === 7) {
      const [, identification, , grid, product, packing, bitmapHead] = latest;
      if (!identification || !grid || !product || !packing || !bitmapHead) {
        throw damagedGrib('a message lacks a section');
      }
      const indicator = bitmapHead.unsigned(6);
      const bitmap = indicator === BITMAP_FOLLOWS || indicator === BITMAP_AS_BEFORE ? lastBitmap : undefined;
      if (!bitmap && indicator !== NO_BITMAP)
        throw damagedGrib('a field refers to a bitmap that is not there');
      const data = { start: start + 5, length: length - 5 };
      records.push(recordOf(file, { discipline, identification, grid, product, packing, bitmap, data }));
    }
    start += length;
  }
  if (records.length === 0) throw damagedGrib('a message has no data section');
  return records;
}
