// The package's main module would bring its tables of Japanese into every worker.
import { isUTF16BE, isUTF16LE, isUTF8 } from 'encoding-japanese/src/encoding-detect.js';

// Detectors that go by the statistics of languages misjudge tables of numbers. This one goes by the bytes' structure.

const UTF8 = new TextDecoder();
const WESTERN = new TextDecoder('windows-1252');

/** Takes a file's pieces in order, and gives them with ASCII as one byte. Only UTF-16 needs any change. */
export function narrower(head: Uint8Array): (piece: Uint8Array) => Uint8Array {
  // The first character alone is shown, since a stray zero byte further on would pass for UTF-16.
  const first = head.subarray(0, 2);
  if (!isUTF16LE(first) && !isUTF16BE(first)) return (piece) => piece;
  const decoder = new TextDecoder(isUTF16LE(first) ? 'utf-16le' : 'utf-16be');
  return (piece) => new TextEncoder().encode(decoder.decode(piece, { stream: true }));
}

/** A cell, a name or any other text in which ASCII is one byte: UTF-8 or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  return (isUTF8(bytes) ? UTF8 : WESTERN).decode(bytes);
}

/** The start of a file, or all of it, in any of the encodings above. */
export function decodeFile(bytes: Uint8Array): string {
  return decodeText(narrower(bytes)(bytes));
}
