import { html, nothing, type TemplateResult } from 'lit';

export function changedBadge(isChanged: boolean): TemplateResult | typeof nothing {
  return isChanged ? html`<span class="badge changed">changed</span>` : nothing;
}

/** A section that folds. It says so when it holds a setting that is not at its default. */
export function fold(title: string, isChanged: boolean, content: unknown, open = false): TemplateResult {
  return html`<details ?open=${open}>
    <summary>${title} ${changedBadge(isChanged)}</summary>
    ${content}
  </details>`;
}
