/** Every read of a blob is a round trip to another process, so a file that fits is read once and kept. */
export const IN_MEMORY_BELOW_BYTES = 64 * 2 ** 20;

/** The part of a blob's interface that readers use, over bytes in memory. */
export class MemoryContent {
  constructor(
    readonly bytes: Uint8Array<ArrayBuffer>,
    /** The blob that they were read from, if any. */
    readonly origin?: Blob,
  ) {}

  get size(): number {
    return this.bytes.length;
  }

  slice(start?: number, end?: number): MemoryContent {
    return new MemoryContent(this.bytes.subarray(start, end));
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    return this.bytes.slice().buffer;
  }

  async text(): Promise<string> {
    return new TextDecoder().decode(this.bytes);
  }
}

export type Content = Blob | MemoryContent;

export function blobOf(content: Content): Blob {
  return content instanceof MemoryContent ? (content.origin ?? new Blob([content.bytes])) : content;
}

export async function inMemoryIfSmall(content: Content): Promise<Content> {
  if (content instanceof MemoryContent || content.size >= IN_MEMORY_BELOW_BYTES) return content;
  return new MemoryContent(new Uint8Array(await content.arrayBuffer()), content);
}

/** With no copy where that can be spared, so it must not be written to. */
export async function viewOf(content: Content): Promise<Uint8Array<ArrayBuffer>> {
  return content instanceof MemoryContent ? content.bytes : new Uint8Array(await content.arrayBuffer());
}
