/** The last digit of a line of two-line elements, from the rest of it. */
export function checksum(text: string): number {
  let sum = 0;
  for (const character of text) sum += character === '-' ? 1 : Number(character) || 0;
  return sum % 10;
}
