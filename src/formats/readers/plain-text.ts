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
