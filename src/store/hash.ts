import { blobOf, IN_MEMORY_BELOW_BYTES, MemoryContent, viewOf, type Content } from '../formats/content';

export async function sha256OfBlob(blob: Content): Promise<string> {
  // The browser's own digest is faster, but takes the whole file at once and needs a secure origin.
  if (blob.size < IN_MEMORY_BELOW_BYTES && crypto.subtle) {
    const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await viewOf(blob)));
    return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
  }
  const hasher = await (await import('hash-wasm')).createSHA256();
  const reader = blobOf(blob).stream().getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) hasher.update(part.value);
  return hasher.digest();
}

export const ID_LENGTH = 20;

function sortKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** A short name for plain data, whatever the order of its keys. */
export async function keyOf(value: unknown): Promise<string> {
  const text = new TextEncoder().encode(JSON.stringify(value, sortKeys));
  return (await sha256OfBlob(new MemoryContent(text))).slice(0, ID_LENGTH);
}
