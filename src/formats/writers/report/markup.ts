/** Text that is already HTML. */
export class Markup {
  constructor(readonly html: string) {}
}

export type Content = Markup | string | number | undefined | Content[];

function toHtml(content: Content): string {
  if (content instanceof Markup) return content.html;
  if (Array.isArray(content)) return content.map(toHtml).join('');
  return String(content ?? '').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template tag that escapes every value but other markup, so that a label can never become an element. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + toHtml(values[index])).join(''));
}

export function table(header: string[], rows: Content[][]): Markup {
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<table><thead><tr>${header.map((name) => markup`<th>${name}</th>`)}</tr></thead><tbody>\n${body}</tbody></table>\n`;
}

export function fixed(value: number | undefined, digits = 2): string {
  return value !== undefined && Number.isFinite(value)
    ? value.toFixed(digits).replace(/^-(?=[0.]+$)/, '')
    : '–';
}

export function plusMinus(value: number | undefined, error: number | undefined, digits = 2): string {
  return Number.isFinite(value) ? `${fixed(value, digits)} ± ${fixed(error, digits)}` : '–';
}
