const MISSING =
  /^(|[-+]?(nan|inf(inity)?)|na|n\/a|n\.a\.|#n\/a|#nv|#[a-z/0]+[!?]|<na>|nat|null|\\n|none|nil|missing|masked|-+|\.|\?|\*+)$/i;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED = /^[-+]?[1-9]\d{0,2}([ ',.’])\d{3}(\1\d{3})*([.,]\d+)?$/;
const HEMISPHERE = /^([\d.,]+) ?°? ?([NSEW])$/i;

export const isMissing = (text: string): boolean => MISSING.test(text);

/**
 * NaN for a missing value, and undefined for text that is no number. A lone point or comma is the decimal mark,
 * unless it is the `groupMark` and three digits follow it.
 */
export function parseNumber(text: string, groupMark?: string): number | undefined {
  if (isMissing(text)) return NaN;
  const grouped = GROUPED.exec(text);
  if (grouped) {
    const [, mark, moreGroups, decimals] = grouped;
    const isGrouping = mark === groupMark || !/[.,]/.test(mark) || moreGroups || decimals;
    if (isGrouping && decimals?.[0] !== mark) return Number(text.replaceAll(mark, '').replace(',', '.'));
  }
  // Fortran writes D for the exponent. A spreadsheet may keep an apostrophe in front, or a unit behind.
  const plain = text
    .replace(',', '.')
    .replace(/(?<=\d)d(?=[-+]?\d)/i, 'e')
    .replace(/^'| ?(°|K)$/g, '');
  if (NUMBER.test(plain)) return Number(plain);
  const [, degrees, side] = HEMISPHERE.exec(text) ?? [];
  const size = degrees ? parseNumber(degrees) : undefined;
  return size && /[SW]/i.test(side) ? -size : size;
}
