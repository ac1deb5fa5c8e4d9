import { html, nothing, type TemplateResult } from 'lit';
import { formatCount } from './format';

export interface Page<Row> {
  rows: Row[];
  controls: TemplateResult | typeof nothing;
}

/** One page of a long list, and the buttons that turn it. A page past the end shows the last. */
export function paged<Row>(
  rows: readonly Row[],
  size: number,
  wanted: number,
  turn: (page: number) => void,
): Page<Row> {
  const last = Math.max(0, Math.ceil(rows.length / size) - 1);
  const page = Math.min(wanted, last);
  const shown = rows.slice(page * size, (page + 1) * size);
  if (last === 0) return { rows: shown, controls: nothing };
  const controls = html`<div class="pager">
    <span aria-live="polite">
      ${formatCount(page * size + 1)} to ${formatCount(page * size + shown.length)} of
      ${formatCount(rows.length)}
    </span>
    <button class="small" ?disabled=${page === 0} @click=${() => turn(page - 1)}>Previous</button>
    <button class="small" ?disabled=${page === last} @click=${() => turn(page + 1)}>Next</button>
  </div>`;
  return { rows: shown, controls };
}
