import type { Content } from '../../../content';
import { FileError } from '../../reader';
import { MAX_FIELDS } from '../describe-grids';
import { ByteWindow } from './byte-window';
import { indexGrib1 } from './grib1';
import { indexGrib2 } from './grib2';
import { damagedGrib, Octets } from './octets';
import type { GribRecord } from './record';

/** Bulletin headers and padding may stand before and between messages. */
export const MAX_GAP_BYTES = 16_384;
const [START_MARK, END_MARK] = [0x47524942, 0x37373737];

/** The offset of the first message in these bytes, or -1. */
export function findMessage(bytes: Uint8Array): number {
  const octets = new Octets(bytes);
  for (let i = bytes.indexOf(0x47); i >= 0 && i + 8 <= bytes.length; i = bytes.indexOf(0x47, i + 1)) {
    if (octets.unsigned(i + 1, 4) === START_MARK && (bytes[i + 7] === 1 || bytes[i + 7] === 2)) return i;
  }
  return -1;
}

/**
 * Lists every field of a GRIB file of either edition, reading only the headers.
 * Stray bytes are those that end as a message does, but lack its start.
 */
export async function indexGrib(blob: Content): Promise<{ records: GribRecord[]; strayBytes: number }> {
  const file = new ByteWindow(blob);
  const records: GribRecord[] = [];
  let strayBytes = 0;
  for (let position = 0; position < blob.size;) {
    const ahead = await file.read({ start: position, length: Math.min(MAX_GAP_BYTES, blob.size - position) });
    const gap = findMessage(ahead);
    const skipped = gap < 0 ? ahead : ahead.subarray(0, gap);
    const skippedText = new TextDecoder('latin1').decode(skipped);
    if (skipped.length === MAX_GAP_BYTES || /^\0*G(R|$)/.test(skippedText))
      throw damagedGrib('a message has lost its header');
    // Real files have such remains, where a longer file was overwritten.
    if (skippedText.includes('7777')) strayBytes += skipped.length;
    if (gap < 0) break;

    const start = position + gap;
    const head = new Octets(await file.read({ start, length: 16 }));
    const edition = head.unsigned(8);
    const length = edition === 1 ? head.unsigned(5, 3) : head.unsigned(9, 8);
    if (length < 20) throw damagedGrib('a message has an impossible length');
    const fields = await (edition === 1 ? indexGrib1 : indexGrib2)(file, { start, length });
    const tail = new Octets(await file.read({ start: start + length - 4, length: 4 }));
    if (tail.unsigned(1, 4) !== END_MARK) throw damagedGrib('a message does not end where it says');
    for (const field of fields) records.push(field);
    if (records.length > MAX_FIELDS) {
      throw new FileError(`This GRIB file has more than ${MAX_FIELDS} fields. Split it by month.`);
    }
    position = start + length;
  }
  return { records, strayBytes };
}
