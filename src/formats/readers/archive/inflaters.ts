import { blobOf, type Content } from '../../content';
import { readBytes, readView } from '../bytes';

export type GzipFault = 'truncated' | 'corrupt';

/** Lends the unpacked bytes to `take`, piece by piece. Gives a fault unless they were whole and passed their CRC. */
export type Inflater = (
  blob: Content,
  take: (chunk: Uint8Array<ArrayBuffer>) => void,
) => Promise<GzipFault | undefined>;

const PIECE_BYTES = 1024 ** 2;
/** zlib's way to ask for a gzip wrapper and the largest window. */
const GZIP_WINDOW_BITS = 16 + 15;

/** The last member's length, modulo 4 GB. */
export async function statedSize(blob: Content): Promise<number> {
  return blob.size < 4 ? 0 : (await readView(blob, blob.size - 4, blob.size)).getUint32(0, true);
}

/** The quick one. It is trusted with a lone member only, since platforms differ on what may follow that. */
export const inflateByPlatform: Inflater = async (blob, take) => {
  const reader = blobOf(blob).stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  let size = 0;
  try {
    for (;;) {
      const next = await reader.read().catch(() => undefined);
      if (!next) return 'corrupt';
      if (next.done) return size % 2 ** 32 === (await statedSize(blob)) ? undefined : 'corrupt';
      size += next.value.length;
      take(next.value);
    }
  } finally {
    reader.cancel().catch(() => undefined);
  }
};

/** Takes any number of members, as joined files and bgzip have, and then any zeros that pad them to a block. */
export const inflateByZlib: Inflater = async (blob, take) => {
  const zlib = await import('pako');
  const stream = new zlib.ZStream();
  zlib.zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  stream.output = new Uint8Array(PIECE_BYTES);
  let place: 'in member' | 'after member' | 'in padding' = 'in member';
  for (let at = 0; at < blob.size; at += PIECE_BYTES) {
    const input = await readBytes(blob, at, at + PIECE_BYTES);
    Object.assign(stream, { input, next_in: 0, avail_in: input.length });
    while (stream.avail_in > 0) {
      if (place === 'in padding' || (place === 'after member' && input[stream.next_in] === 0)) {
        if (input.subarray(stream.next_in).some(Boolean)) return 'corrupt';
        place = 'in padding';
        break;
      }
      if (place === 'after member') zlib.zlibInflateReset(stream);
      Object.assign(stream, { next_out: 0, avail_out: PIECE_BYTES });
      const status = zlib.zlibInflate(stream, zlib.Z_NO_FLUSH);
      if (status !== zlib.Z_OK && status !== zlib.Z_STREAM_END) return 'corrupt';
      take(stream.output.subarray(0, stream.next_out));
      place = status === zlib.Z_STREAM_END ? 'after member' : 'in member';
    }
  }
  return place === 'in member' ? 'truncated' : undefined;
};

/** The gzip of the letter A. */
const SMALL_MEMBER = Uint8Array.of(
  31,
  139,
  8,
  0,
  0,
  0,
  0,
  0,
  0,
  3,
  115,
  4,
  0,
  139,
  158,
  217,
  211,
  1,
  0,
  0,
  0,
);

/** Such a platform would lose half of two members of equal length, and nothing would show it. */
export async function platformDropsMembers(): Promise<boolean> {
  return (await inflateByPlatform(new Blob([SMALL_MEMBER, SMALL_MEMBER]), () => undefined)) === undefined;
}
