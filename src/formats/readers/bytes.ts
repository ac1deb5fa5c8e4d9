import type { Content } from '../content';

export async function readBytes(blob: Content, start: number, end: number): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await blob.slice(start, end).arrayBuffer());
}

export async function readView(blob: Content, start: number, end: number): Promise<DataView> {
  return new DataView(await blob.slice(start, end).arrayBuffer());
}

/** `mark` has one character for each byte. */
export function hasMark(bytes: Uint8Array, mark: string, offset = 0): boolean {
  return [...mark].every((character, i) => bytes[offset + i] === character.charCodeAt(0));
}
