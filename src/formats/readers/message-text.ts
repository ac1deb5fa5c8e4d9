/** A user's text, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** Beyond this, the names are a column's data rather than a list that anyone would read. */
const MOST_NAMES = 500;
const EXAMPLES = 5;

/** All of them: the page folds a long message. */
export function listed(names: string[]): string {
  if (names.length <= MOST_NAMES) return names.join(', ');
  return `${names.length.toLocaleString('en-US')} values such as ${names.slice(0, EXAMPLES).join(', ')}`;
}
