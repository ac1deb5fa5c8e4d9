import { html, nothing, type TemplateResult } from 'lit';
import { TiepointError } from '../../science/errors';

export type NoticeKind = 'info' | 'warning' | 'error';

export function notice(kind: NoticeKind, content: unknown): TemplateResult {
  return html`<div class="notice ${kind}" role=${kind === 'error' ? 'alert' : nothing}>${content}</div>`;
}

const SHOWN_ITEMS = 4;

/** A long list keeps its tail in a fold, so that nothing is cut off. */
export function foldedList(items: readonly unknown[]): TemplateResult {
  const list = (some: readonly unknown[]): TemplateResult =>
    html`<ul>
      ${some.map((item) => html`<li>${item}</li>`)}
    </ul>`;
  if (items.length <= SHOWN_ITEMS + 1) return list(items);
  return html`${list(items.slice(0, SHOWN_ITEMS))}
    <details class="rest">
      <summary>Show the other ${items.length - SHOWN_ITEMS}</summary>
      ${list(items.slice(SHOWN_ITEMS))}
    </details>`;
}

const LONG_TEXT = 700;

/** A message that names very many files shows its start and its end, with the whole in a fold. */
export function foldedText(text: string): TemplateResult | string {
  if (text.length <= LONG_TEXT) return text;
  const [start, end] = [
    text.slice(0, LONG_TEXT / 3).replace(/\S*$/, ''),
    text.slice(-LONG_TEXT / 3).replace(/^\S*/, ''),
  ];
  return html`${start}…${end}
    <details class="rest">
      <summary>Show all of it</summary>
      ${text}
    </details>`;
}

export function warningList(warnings: readonly string[] | undefined): TemplateResult | typeof nothing {
  const distinct = [...new Set(warnings)].map(foldedText);
  if (distinct.length === 0) return nothing;
  if (distinct.length === 1) return notice('warning', distinct[0]);
  return notice('warning', foldedList(distinct));
}

/** The one mark of a result that no longer belongs to the controls. */
export function outOfDate(changes: string[], remedy: unknown): TemplateResult | typeof nothing {
  if (changes.length === 0) return nothing;
  return html`<div class="notice warning out-of-date" role="status">
    <div><b>Out of date.</b> Since this result was made: ${foldedList(changes)}</div>
    <div class="row">${remedy}</div>
  </div>`;
}

/** What a view shows when it has nothing yet: `next` says what to do. */
export function emptyState(title: string, next: unknown): TemplateResult {
  return html`<div class="empty">
    <h2>${title}</h2>
    <p>${next}</p>
  </div>`;
}

/** Left out beside a `label` that says so itself. */
export function simulatedBadge(simulated: boolean | undefined, label = ''): TemplateResult | typeof nothing {
  return simulated && !/simulated/i.test(label)
    ? html`<span class="badge simulated">simulated</span>`
    : nothing;
}

/** Where a message names a script's options, its `details.plain` says the same in the page's words. */
export function errorMessage(error: unknown): string {
  if (error instanceof TiepointError && typeof error.details.plain === 'string') return error.details.plain;
  return error instanceof Error ? error.message : String(error);
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}
