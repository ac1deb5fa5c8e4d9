import { readBytes } from '../bytes';
import type { Content } from '../../content';
import { checkMemberCount } from '../limits';
import { FileError } from '../reader';
import { decodeText } from '../encodings';
import type { Member } from './member';

const BLOCK_BYTES = 512;
const MAX_NAME_BYTES = 4096;

const field = (bytes: Uint8Array, start: number, length: number): string =>
  decodeText(bytes.subarray(start, start + length)).split('\0')[0];

/** The sum counts its own eight bytes as spaces. */
function isIntact(header: Uint8Array): boolean {
  const sum = header.reduce((total, byte, i) => total + (i >= 148 && i < 156 ? 32 : byte), 0);
  return sum === parseInt(field(header, 148, 8), 8);
}

/** POSIX and GNU tar, in which archives such as NOAA's deliver orders. */
export async function tarMembers(blob: Content): Promise<Member[]> {
  const members: Member[] = [];
  let longPath: string | undefined;
  for (let at = 0, count = 1; ; count++) {
    const header = await readBytes(blob, at, at + BLOCK_BYTES);
    if (header.length < BLOCK_BYTES) throw new FileError('The tar archive is truncated. Download it again.');
    if (header.every((byte) => byte === 0)) return members;
    const [start, bytes, type] = [
      at + BLOCK_BYTES,
      parseInt(field(header, 124, 12), 8),
      field(header, 156, 1),
    ];
    if (!isIntact(header) || !(bytes >= 0))
      throw new FileError('The tar archive is corrupt. Download it again.');
    checkMemberCount(count);
    if (type === 'L' || type === 'x') {
      const text = field(await readBytes(blob, start, start + Math.min(bytes, MAX_NAME_BYTES)), 0, bytes);
      longPath = type === 'L' ? text : / path=(.*)/.exec(text)?.[1];
    } else {
      const folder = field(header, 257, 6) === 'ustar' ? field(header, 345, 155) : '';
      const path = longPath ?? [folder, field(header, 0, 100)].filter(Boolean).join('/');
      const read = async (): Promise<Content> => blob.slice(start, start + bytes);
      if (type === '0' || type === '') members.push({ path: path.replace(/^\.\//, ''), bytes, read });
      longPath = undefined;
    }
    at = start + Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;
  }
}
