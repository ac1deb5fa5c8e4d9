import { DAY_MS } from '../../../../science/numerics/durations';
import type { Validity } from '../../../../science/state/fields/field';
import { monthAround } from '../../../../science/state/fields/timing';
import { FileError } from '../../reader';
import type { ByteRange, ByteWindow } from './byte-window';
import { countPresent, gridOf, placeValues, unreadGrid, type Layout } from './layout';
import { BitReader, damagedGrib, Octets } from './octets';
import { calendarMs, durationMs, type GribRecord } from './record';

const [HAS_GRID, HAS_BITMAP] = [0x80, 0x40];
const [REGULAR, GAUSSIAN] = [0, 4];
const ECMWF = 98;
const HEADER_OCTETS = 64;

type Section = ByteRange & { head: Octets };

function layoutOf(grid: Octets | undefined): Layout {
  if (!grid) throw unreadGrid('a numbered grid that it does not describe');
  const type = grid.unsigned(6);
  if (type !== REGULAR && type !== GAUSSIAN) throw unreadGrid(`a grid of type ${type}`);
  if (grid.unsigned(7, 2) === 0xffff) throw unreadGrid('a reduced grid');
  return {
    columns: grid.unsigned(7, 2),
    rows: grid.unsigned(9, 2),
    firstLatDeg: grid.signed(11, 3) / 1000,
    firstLonDeg: grid.signed(14, 3) / 1000,
    lastLatDeg: grid.signed(18, 3) / 1000,
    lastLonDeg: grid.signed(21, 3) / 1000,
    scanMode: grid.unsigned(28) & 0xe0,
    gaussianRows: type === GAUSSIAN ? grid.unsigned(26, 2) : undefined,
  };
}

function timingOf(product: Octets): { validity?: Validity; leadMs: number } {
  const year = (product.unsigned(25) - 1) * 100 + product.unsigned(13);
  const referenceMs = calendarMs(
    year,
    [14, 15, 16, 17].map((octet) => product.unsigned(octet)),
  );
  const range = product.unsigned(21);
  const after = (count: number): number => durationMs(count, product.unsigned(18), 1);
  const leadMs = after(range === 10 ? product.unsigned(19, 2) : product.unsigned(19));
  const untilMs = after(product.unsigned(20));
  if (Number.isNaN(leadMs)) return { leadMs };
  if (range <= 1 || range === 10)
    return { leadMs, validity: { kind: 'instant', timeMs: referenceMs + leadMs } };
  if (range === 3 && untilMs - leadMs >= DAY_MS) {
    return {
      leadMs,
      validity: { kind: 'period', startMs: referenceMs + leadMs, endMs: referenceMs + untilMs },
    };
  }
  // Ranges 113 and 123 are means of several analyses, taken at intervals from the reference time.
  const isMonthlyMean = (range === 113 || range === 123) && product.unsigned(22, 2) * untilMs >= 27 * DAY_MS;
  return { leadMs, validity: isMonthlyMean ? monthAround(referenceMs) : undefined };
}

function checkPacking(data: Octets): void {
  if ((data.unsigned(4) & 0xd0) === 0) return;
  throw new FileError(
    'This GRIB file uses spectral or second-order packing, which is not read. ' +
      'Request a regular grid, or repack it: grib_set -r -s packingType=grid_simple in.grib out.grib',
  );
}

/** Describes the one field of a message. */
export async function indexGrib1(file: ByteWindow, message: ByteRange): Promise<GribRecord[]> {
  let start = message.start + 8;
  const nextSection = async (): Promise<Section> => {
    const length = new Octets(await file.read({ start, length: 3 })).unsigned(1, 3);
    if (length < 6 || start + length > message.start + message.length - 4) {
      throw damagedGrib('the sections of a message do not fit together');
    }
    const head = new Octets((await file.read({ start, length: Math.min(length, HEADER_OCTETS) })).slice());
    start += length;
    return { start: start - length, length, head };
  };
  const product = (await nextSection()).head;
  const grid = product.unsigned(8) & HAS_GRID ? (await nextSection()).head : undefined;
  const bitmapSection = product.unsigned(8) & HAS_BITMAP ? await nextSection() : undefined;
  const data = await nextSection();

  const decode = async (): Promise<Float32Array> => {
    const layout = layoutOf(grid);
    gridOf(layout);
    checkPacking(data.head);
    const points = layout.rows * layout.columns;
    const bitmap = bitmapSection && (await file.read(bitmapSection)).subarray(6);
    const count = bitmap ? countPresent(bitmap, points) : points;
    const [width, bytes] = [data.head.unsigned(11), (await file.read(data)).subarray(11)];
    // Encoders pad by a few bytes; more than that means that the grid is not the one that was packed.
    if (width > 0 && bytes.length - (count * width) / 8 > 16) {
      throw damagedGrib('a field has the wrong number of values for its grid');
    }
    const scaling = {
      reference: data.head.ibmFloat(7),
      binaryScale: data.head.signed(5, 2),
      decimalScale: width > 0 ? product.signed(27, 2) : 0,
    };
    return placeValues(new BitReader(bytes).readRun(count, width), scaling, layout, bitmap);
  };

  const centre = product.unsigned(5);
  const record: GribRecord = {
    edition: 1,
    centre,
    code: [product.unsigned(4), product.unsigned(9)],
    levelType: product.unsigned(10),
    level: product.unsigned(11, 2),
    ...timingOf(product),
    member: centre === ECMWF && product.bytes.length >= 50 ? product.unsigned(50) : 0,
    grid: () => {
      checkPacking(data.head);
      return gridOf(layoutOf(grid));
    },
    decode,
  };
  return [record];
}
