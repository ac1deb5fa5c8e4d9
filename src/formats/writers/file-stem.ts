/** Turns any label into the stem of a file name. */
export function fileStem(label: string): string {
  const words = label.toLowerCase().match(/[\p{L}\p{N}]+(\.\p{N}+)?/gu) ?? ['tiepoint'];
  return words.join('-').slice(0, 120);
}
