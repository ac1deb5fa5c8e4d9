import { IN_MEMORY_BELOW_BYTES, MemoryContent, type Content } from '../../content';
import { checkUnpackedSize, LIMITS } from '../limits';
import { FileError } from '../reader';
import {
  inflateByPlatform,
  inflateByZlib,
  platformDropsMembers,
  statedSize,
  type GzipFault,
  type Inflater,
} from './inflaters';

const PART_BYTES = 32 * 1024 ** 2;
const SCAN_BYTES = 64 * 1024;
/** Deflate packs no tighter than this. */
const BEST_RATIO = 1032;
const MESSAGES: Record<GzipFault, string> = {
  truncated: 'The gzip file is truncated: it ends before its data does. Download it again.',
  corrupt: 'The gzip file is corrupt: its data fails to unpack or fails its checksum. Download it again.',
};

/** Sees the size unpacked so far, and throws to stop. */
type SizeCheck = (bytes: number) => void;

let dropsMembers: Promise<boolean> | undefined;

/** By how well the start unpacks. */
async function looksTooLarge(inflate: Inflater, blob: Content): Promise<boolean> {
  if (blob.size * BEST_RATIO <= LIMITS.unpackedBytes) return false;
  let size = 0;
  await inflate(blob.slice(0, SCAN_BYTES), (chunk) => (size += chunk.length));
  return (size * blob.size) / SCAN_BYTES > LIMITS.unpackedBytes;
}

/** Unpacks without keeping. The stated size wraps at 4 GB and is noise in a truncated file, so it settles nothing alone. */
async function measure(inflate: Inflater, blob: Content, check: SizeCheck): Promise<GzipFault | undefined> {
  check(await statedSize(blob));
  let size = 0;
  return inflate(blob, (chunk) => check((size += chunk.length)));
}

async function collect(inflate: Inflater, blob: Content, check: SizeCheck): Promise<Content | GzipFault> {
  const earlyFault = (await looksTooLarge(inflate, blob)) && (await measure(inflate, blob, check));
  if (earlyFault) return earlyFault;
  const mostBytes = blob.size * BEST_RATIO;
  const stated = Math.min(await statedSize(blob), mostBytes);
  const partBytes = Math.min(PART_BYTES, mostBytes);
  const parts: Blob[] = [];
  let buffer = new Uint8Array(stated < IN_MEMORY_BELOW_BYTES ? stated : PART_BYTES);
  let [size, filled] = [0, 0];
  const fault = await inflate(blob, (chunk) => {
    check((size += chunk.length));
    if (filled + chunk.length <= buffer.length) {
      buffer.set(chunk, filled);
      filled += chunk.length;
      return;
    }
    parts.push(new Blob([buffer.subarray(0, filled), chunk]));
    filled = 0;
    if (buffer.length < partBytes) buffer = new Uint8Array(partBytes);
  });
  const rest = buffer.subarray(0, filled);
  return fault ?? (parts.length > 0 ? new Blob([...parts, rest]) : new MemoryContent(rest));
}

/** Whatever the platform does not unpack cleanly is unpacked afresh by zlib, whose verdict stands. */
export async function inflateGzip(blob: Content, check: SizeCheck): Promise<Content | GzipFault> {
  if (!(await (dropsMembers ??= platformDropsMembers()))) {
    const content = await collect(inflateByPlatform, blob, check);
    if (typeof content !== 'string') return content;
  }
  return collect(inflateByZlib, blob, check);
}

export async function gunzip(blob: Content): Promise<Content> {
  const content = await inflateGzip(blob, checkUnpackedSize);
  if (typeof content === 'string') throw new FileError(MESSAGES[content]);
  return content;
}
