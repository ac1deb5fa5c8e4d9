import { readView } from '../bytes';
import { blobOf, IN_MEMORY_BELOW_BYTES, MemoryContent, type Content } from '../../content';
import { checkUnpackedSize, LIMITS } from '../limits';
import { FileError } from '../reader';

const PART_BYTES = 32 * 1024 ** 2;
const SCAN_BYTES = 64 * 1024;
/** Deflate packs no tighter than this. */
const BEST_RATIO = 1032;

/** Hands on the unpacked bytes. The platform checks the CRC and the length when the stream ends. */
async function inflate(blob: Content, take: (chunk: Uint8Array<ArrayBuffer>) => void): Promise<void> {
  const reader = blobOf(blob).stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) take(next.value);
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

/** By a lone member's trailer, which may be wrong: it only sizes a buffer. */
async function statedSize(members: Content[]): Promise<number> {
  if (members.length !== 1 || members[0].size < 4) return PART_BYTES;
  const [member] = members;
  const bytes = (await readView(member, member.size - 4, member.size)).getUint32(0, true);
  return bytes < IN_MEMORY_BELOW_BYTES ? bytes : PART_BYTES;
}

/** Unpacks gzip members that follow one another. `check` sees the size so far, and throws to stop. */
export async function inflateMembers(members: Content[], check: (bytes: number) => void): Promise<Content> {
  const parts: Blob[] = [];
  let buffer = new Uint8Array(await statedSize(members));
  let [size, filled] = [0, 0];
  for (const member of members) {
    await inflate(member, (chunk) => {
      check((size += chunk.length));
      if (filled + chunk.length <= buffer.length) {
        buffer.set(chunk, filled);
        filled += chunk.length;
        return;
      }
      parts.push(new Blob([buffer.subarray(0, filled), chunk]));
      filled = 0;
      if (buffer.length < PART_BYTES) buffer = new Uint8Array(PART_BYTES);
    });
  }
  const rest = buffer.subarray(0, filled);
  return parts.length > 0 ? new Blob([...parts, rest]) : new MemoryContent(rest);
}

/** Joined files and bgzip have several members, and browsers stop after the first. */
async function splitMembers(blob: Content): Promise<Content[]> {
  const { Gunzip } = await import('fflate');
  const starts = [0];
  let size = 0;
  const scanner = new Gunzip((chunk) => checkUnpackedSize((size += chunk.length)));
  scanner.onmember = (offset) => starts.push(offset);
  for (let at = 0; at < blob.size; at += SCAN_BYTES) {
    const bytes = new Uint8Array(await blob.slice(at, at + SCAN_BYTES).arrayBuffer());
    scanner.push(bytes, at + SCAN_BYTES >= blob.size);
  }
  return starts.map((start, i) => blob.slice(start, starts[i + 1]));
}

function describe(error: unknown): string {
  return error instanceof Error ? `${error.message} ${describe(error.cause)}` : '';
}

/** From how well the start unpacks. That read always ends in an error, being cut short. */
async function estimatedSize(blob: Content): Promise<number> {
  let size = 0;
  await inflate(blob.slice(0, SCAN_BYTES), (chunk) => (size += chunk.length)).catch(() => undefined);
  return (size * blob.size) / SCAN_BYTES;
}

/** The stated size wraps at 4 GB and is noise in a truncated file, so it settles nothing alone. */
async function checkSizeFirst(blob: Content): Promise<void> {
  if (blob.size * BEST_RATIO <= LIMITS.unpackedBytes || (await estimatedSize(blob)) <= LIMITS.unpackedBytes)
    return;
  checkUnpackedSize((await readView(blob, blob.size - 4, blob.size)).getUint32(0, true));
  let size = 0;
  await inflate(blob, (chunk) => checkUnpackedSize((size += chunk.length)));
}

async function inflateAll(blob: Content): Promise<Content> {
  try {
    await checkSizeFirst(blob);
    return await inflateMembers([blob], checkUnpackedSize);
  } catch (error) {
    if (!/junk|trailing/i.test(describe(error))) throw error;
    return inflateMembers(await splitMembers(blob), checkUnpackedSize);
  }
}

export async function gunzip(blob: Content): Promise<Content> {
  try {
    return await inflateAll(blob);
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError(
      /truncated|unexpected (end|EOF)/i.test(describe(error))
        ? 'The gzip file is truncated: it ends before its data does. Download it again.'
        : 'The gzip file is corrupt: its data fails to unpack or fails its checksum. Download it again.',
    );
  }
}
