import { readBytes, readView } from '../bytes';
import { blobOf, type Content } from '../../content';
import { checkMemberCount } from '../limits';
import { FileError } from '../reader';
import { decodeText } from '../encodings';
import { inflateGzip } from './gzip';
import type { Member } from './member';

// Record layouts are those of PKWARE's APPNOTE. The directory is read here so that members stay on disk until wanted.
const SIGNATURE = { entry: 0x02014b50, local: 0x04034b50, end: 0x06054b50, end64Locator: 0x07064b50 };
const END_SEARCH_BYTES = 65_535 + 22 + 20;
const MAX_DIRECTORY_BYTES = 64 * 1024 ** 2;
const IN_ZIP64_FIELD = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
const CRC_CHUNK_BYTES = 8 * 1024 ** 2;

interface Entry {
  path: string;
  encrypted: boolean;
  method: number;
  crc: number;
  bytes: number;
  packedBytes: number;
  offset: number;
}

const damaged = (): FileError => new FileError('The zip archive is corrupt. Download it again.');
const badMember = (): FileError =>
  new FileError('This file is corrupt: it fails the checksum in its zip archive. Download it again.');
const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

async function findDirectory(blob: Content): Promise<{ count: number; size: number; start: number }> {
  const tail = await readView(blob, Math.max(0, blob.size - END_SEARCH_BYTES), blob.size);
  let at = tail.byteLength - 22;
  while (at >= 0 && tail.getUint32(at, true) !== SIGNATURE.end) at--;
  if (at < 0) {
    throw new FileError('The zip archive is truncated: its list of files is missing. Download it again.');
  }
  if (at >= 20 && tail.getUint32(at - 20, true) === SIGNATURE.end64Locator) {
    const start = uint64(tail, at - 12);
    const end = await readView(blob, start, start + 56);
    if (end.byteLength < 56) throw damaged();
    return { count: uint64(end, 32), size: uint64(end, 40), start: uint64(end, 48) };
  }
  const [size, start] = [tail.getUint32(at + 12, true), tail.getUint32(at + 16, true)];
  return { count: tail.getUint16(at + 10, true), size, start };
}

function readEntry(view: DataView, at: number): { entry: Entry; next: number } {
  if (at + 46 > view.byteLength || view.getUint32(at, true) !== SIGNATURE.entry) throw damaged();
  const [nameLength, extraLength, commentLength] = [28, 30, 32].map((i) => view.getUint16(at + i, true));
  const extraEnd = at + 46 + nameLength + extraLength;
  if (extraEnd > view.byteLength) throw damaged();
  let extra = at + 46 + nameLength;
  while (extra + 4 <= extraEnd && view.getUint16(extra, true) !== 1)
    extra += 4 + view.getUint16(extra + 2, true);
  const [bytes, packedBytes, offset] = [24, 20, 42].map((field) => {
    const value = view.getUint32(at + field, true);
    if (value !== IN_ZIP64_FIELD) return value;
    if ((extra += 8) + 4 > extraEnd) throw damaged();
    return uint64(view, extra - 4);
  });
  const entry = {
    path: decodeText(new Uint8Array(view.buffer, at + 46, nameLength)).replaceAll('\\', '/'),
    encrypted: (view.getUint16(at + 8, true) & 1) === 1,
    method: view.getUint16(at + 10, true),
    crc: view.getUint32(at + 16, true),
    bytes,
    packedBytes,
    offset,
  };
  return { entry, next: extraEnd + commentLength };
}

async function crc32(blob: Content): Promise<number> {
  const hasher = await (await import('hash-wasm')).createCRC32();
  for (let at = 0; at < blob.size; at += CRC_CHUNK_BYTES) {
    hasher.update(await readBytes(blob, at, at + CRC_CHUNK_BYTES));
  }
  return parseInt(hasher.digest('hex'), 16);
}

async function extract(blob: Content, { method, crc, bytes, packedBytes, offset }: Entry): Promise<Content> {
  const local = await readView(blob, offset, offset + 30);
  if (local.byteLength < 30 || local.getUint32(0, true) !== SIGNATURE.local) throw badMember();
  const start = offset + 30 + local.getUint16(26, true) + local.getUint16(28, true);
  const packed = blob.slice(start, start + packedBytes);
  if (method === STORED) {
    if (packed.size !== bytes || (await crc32(packed)) !== crc) throw badMember();
    return packed;
  }
  // Dressed as gzip, the data has its CRC and length checked by the platform's own decoder.
  const dressed = new Blob([GZIP_HEADER, blobOf(packed), Uint32Array.of(crc, bytes)]);
  const content = await inflateGzip(dressed, (size) => {
    if (size > bytes) throw badMember();
  });
  if (typeof content === 'string') throw badMember();
  return content;
}

async function readMember(blob: Content, entry: Entry): Promise<Content> {
  if (entry.encrypted) throw new FileError('This file has a password. Unzip it yourself, then drop it.');
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new FileError(
      'This file is packed by a method other than deflate. Unzip it yourself, then drop it.',
    );
  }
  return extract(blob, entry);
}

export async function zipMembers(blob: Content): Promise<Member[]> {
  const entries: Entry[] = [];
  const { count, size, start } = await findDirectory(blob);
  if (size > MAX_DIRECTORY_BYTES || count * 46 > size) throw damaged();
  checkMemberCount(count);
  const directory = await readView(blob, start, start + size);
  for (let at = 0; at < size;) {
    const { entry, next } = readEntry(directory, at);
    entries.push(entry);
    at = next;
  }
  if (entries.length !== count) throw damaged();
  if (entries.some(({ path }) => path === '[Content_Types].xml' || path === 'content.xml')) {
    throw new FileError('This is a spreadsheet or office document (.xlsx, .ods). Save the sheet as CSV.');
  }
  return entries
    .filter(({ path }) => !path.endsWith('/'))
    .map((entry) => ({ path: entry.path, bytes: entry.bytes, read: () => readMember(blob, entry) }));
}
