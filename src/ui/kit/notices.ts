import { html, nothing, type TemplateResult } from 'lit';

export type NoticeKind = 'info' | 'warning' | 'error';

export function notice(kind: NoticeKind, content: unknown): TemplateResult {
  return html`<div class="notice ${kind}" role=${kind === 'error' ? 'alert' : nothing}>${content}</div>`;
}

export function warningList(warnings: readonly string[] | undefined): TemplateResult | typeof nothing {
  const distinct = [...new Set(warnings)];
  if (distinct.length === 0) return nothing;
  if (distinct.length === 1) return notice('warning', distinct[0]);
  return notice(
    'warning',
    html`<ul>
      ${distinct.map((warning) => html`<li>${warning}</li>`)}
    </ul>`,
  );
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

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}
