/** Plotly parses its labels as HTML. This keeps text as text, and turns a newline into a line break. */
export function escapeLabel(text: string): string {
  return text
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('\n', '<br>');
}

/** Templates are left alone, since their markup is the program's own. */
const LABEL_KEYS = new Set([
  'name',
  'text',
  'hovertext',
  'ticktext',
  'categoryarray',
  'customdata',
  'x',
  'y',
]);

/** A copy of a trace or a layout with every label escaped. Typed arrays are shared. */
export function escapeLabels<T>(value: T, isLabel = false): T {
  if (typeof value === 'string') return (isLabel ? escapeLabel(value) : value) as T;
  if (Array.isArray(value)) return value.map((item) => escapeLabels(item, isLabel)) as T;
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype)
    return value;
  const entries = Object.entries(value).map(([key, item]) => [key, escapeLabels(item, LABEL_KEYS.has(key))]);
  return Object.fromEntries(entries) as T;
}
