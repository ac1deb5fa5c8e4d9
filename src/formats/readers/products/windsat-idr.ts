import { isPosition, RADIANS_PER_DEGREE } from '../../../science/numerics/degrees';
import { PixelFlag } from '../../../science/swath/swath';
import type { Content } from '../../content';
import type { ReadOptions } from '../../read-options';
import { readView } from '../bytes';
import { FORMAT, openedSwath } from '../formats';
import { checkUnpackedSize } from '../limits';
import { FileError, type OpenedFile } from '../reader';
import { swathOfRows } from '../table/rows-swath';
import type { PixelRows } from '../table/scans';
import { cleanPositions, INCIDENCE_RANGE_DEG, keepWithin, TB_RANGE_K } from '../valid-values';
import { productSensor } from './product';

const RECORD_BYTES = 72;
/** Byte offsets in a record, which is big-endian. */
const AT = { time: 0, v: 8, h: 12, lat: 24, lon: 28, incidence: 32, flags: 56, scan: 60, sample: 64 };
const BIT = { rain: 0xff, forward: 1 << 8, ascending: 1 << 9, warmLoad: 1 << 10, saturated: 1 << 20 };
const EPOCH_MS = Date.UTC(2000, 0, 1, 12);
const MISSION_MS = [Date.UTC(2003, 0, 1), Date.UTC(2022, 0, 1)];
const SCAN_PERIOD_MS = 1900;
const SNIFF_RECORDS = 2000;

function recordTimeMs(view: DataView, at: number): number {
  const timeMs = EPOCH_MS + Math.round(view.getFloat64(at + AT.time) * 1000);
  return timeMs > MISSION_MS[0] && timeMs < MISSION_MS[1] ? timeMs : NaN;
}

/** The format has no mark. Where the name says what it is, a few likely records are enough. */
async function hasLikelyRecords(blob: Content, name: string): Promise<boolean> {
  const view = await readView(blob, 0, SNIFF_RECORDS * RECORD_BYTES);
  const count = Math.floor(view.byteLength / RECORD_BYTES);
  let likely = 0;
  for (let at = 0; at < count * RECORD_BYTES; at += RECORD_BYTES) {
    const isPlaced = isPosition(view.getFloat32(at + AT.lat), view.getFloat32(at + AT.lon));
    if (isPlaced && recordTimeMs(view, at) > 0) likely++;
  }
  return likely > count * (/\.idr37/i.test(name) ? 0.1 : 0.7);
}

function readRows(view: DataView): PixelRows {
  const count = view.byteLength / RECORD_BYTES;
  const floats = (offset: number): Float32Array =>
    new Float32Array(count).map((_, row) => view.getFloat32(row * RECORD_BYTES + offset));
  const each = (read: (at: number) => number): Float64Array =>
    new Float64Array(count).map((_, row) => read(row * RECORD_BYTES));
  const bits = each((at) => view.getInt32(at + AT.flags));
  // The forward and the aft look of one turn are two scans, each with the time of its first sample.
  const scan = each((at) => view.getInt32(at + AT.scan)).map(
    (turn, row) => 2 * turn + (bits[row] & BIT.forward ? 0 : 1),
  );
  const startsMs = new Map<number, number>();
  const timeMs = each((at) => recordTimeMs(view, at)).map((ownMs, row) => {
    if (Number.isNaN(ownMs)) return NaN;
    if (!(Math.abs(ownMs - (startsMs.get(scan[row]) ?? NaN)) < SCAN_PERIOD_MS))
      startsMs.set(scan[row], ownMs);
    return startsMs.get(scan[row]) ?? NaN;
  });
  // No incidence of a conical imager is under 2°, so such a value is in radians.
  const angles = floats(AT.incidence).map((angle) =>
    angle <= 0 ? NaN : angle < 2 ? angle / RADIANS_PER_DEGREE : angle,
  );
  keepWithin(angles, INCIDENCE_RANGE_DEG);
  const flagsOf = (set: number): number =>
    (set & BIT.rain && PixelFlag.rain) |
    (set & BIT.warmLoad && PixelFlag.caution) |
    (set & BIT.saturated && PixelFlag.interference);
  return {
    timeMs,
    ...cleanPositions(floats(AT.lat), floats(AT.lon)),
    flags: new Uint8Array(bits.map(flagsOf)),
    tbK: [AT.v, AT.h].map((offset) => keepWithin(floats(offset), TB_RANGE_K)),
    eiaDeg: [angles, angles],
    fields: {},
    scan,
    pixel: each((at) => view.getInt16(at + AT.sample)),
    ascending: bits.map((set) => (set & BIT.ascending ? 1 : 0)),
  };
}

/** WindSat's 37 GHz intermediate records. Undefined for any other file. */
export async function openWindsatIdr(
  blob: Content,
  name: string,
  options: ReadOptions,
): Promise<OpenedFile | undefined> {
  if (!(await hasLikelyRecords(blob, name))) return undefined;
  if (blob.size % RECORD_BYTES !== 0) {
    throw new FileError(
      `The file is truncated: it ends inside a ${RECORD_BYTES}-byte WindSat record. Download it again.`,
    );
  }
  checkUnpackedSize(blob.size);
  const sensor = productSensor({ instrument: 'WindSat', platform: 'Coriolis', level: 'IDR' });
  const channels = (['V', 'H'] as const).map((pol) => ({ name: `37${pol}`, ghz: 37, pol }));
  const warnings: string[] = [];
  const rows = readRows(await readView(blob, 0, blob.size));
  const source = swathOfRows({ ...sensor, label: options.sensor || sensor.label }, channels, rows, warnings);
  return openedSwath(FORMAT.windsatIdr, source, warnings);
}
