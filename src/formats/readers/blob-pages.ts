import { recentValues } from '../../science/numerics/recent-values';

/** Only in workers, whose library of types cannot be loaded beside the DOM's. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const PAGE_BYTES = 2 ** 18;
const PAGES_KEPT = 96;

/** Fills `into` from a position, and returns the number of bytes that there were. */
export type ReadAt = (into: Uint8Array, position: number) => number;

export function memoryReader(bytes: Uint8Array): ReadAt {
  return (into, position) => {
    const part = bytes.subarray(position, position + into.length);
    into.set(part);
    return part.length;
  };
}

/** Each read of a blob is a round trip to another process, and HDF5 makes thousands of tiny ones. */
export function pagedReader(blob: Blob): ReadAt {
  const pages = recentValues<Uint8Array>(PAGES_KEPT);
  const reader = new FileReaderSync();
  return (into, position) => {
    const length = Math.max(0, Math.min(into.length, blob.size - position));
    for (let done = 0; done < length;) {
      const offset = (position + done) % PAGE_BYTES;
      const start = position + done - offset;
      const page = pages(
        String(start),
        () => new Uint8Array(reader.readAsArrayBuffer(blob.slice(start, start + PAGE_BYTES))),
      );
      const part = page.subarray(offset, offset + length - done);
      into.set(part, done);
      done += part.length;
    }
    return length;
  };
}
