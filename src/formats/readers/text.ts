const UTF8 = new TextDecoder();
const WESTERN = new TextDecoder('windows-1252');

/** By the byte order mark, or else by the zero byte that goes with each Latin letter. */
export function utf16Encoding(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return undefined;
}

/** UTF-8, or failing that the code page in which Windows saves Western text. */
export function decodeText(bytes: Uint8Array): string {
  const text = UTF8.decode(bytes);
  return text.includes('\ufffd') ? WESTERN.decode(bytes) : text;
}

/** The start of a file, or all of it, in any of the encodings above. */
export function decodeFile(bytes: Uint8Array): string {
  const encoding = utf16Encoding(bytes);
  return encoding ? new TextDecoder(encoding).decode(bytes) : decodeText(bytes);
}

/** Undoes what word processors and web pages do: invisible marks, odd spaces, dashes for minus, wide letters. */
export function plainText(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  return text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\s\p{Cc}]/gu, ' ')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .trim();
}

/** A user's text, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

export function listed(names: string[], most = 12): string {
  const rest = names.length - most;
  return names.slice(0, most).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
