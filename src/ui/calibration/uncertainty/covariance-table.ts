import { html, nothing, type TemplateResult } from 'lit';
import { correlationOf, type Run } from '../../../science/calibration/run';
import { formatNumber, type TableColumn } from '../../kit';

/** Each row is a channel's place in the run. Cells are shaded by the size of the correlation. */
export function covarianceTable({ channels, covarianceK2 }: Run): TemplateResult | typeof nothing {
  if (!covarianceK2) return nothing;
  const rows = [...channels.keys()].filter((at) => channels[at].n > 0);
  const columnOf = (b: number): TableColumn<number> => ({
    header: channels[b].name,
    unit: 'K²',
    value: (a) => covarianceK2[a][b],
    cell: (a) => {
      const correlation = correlationOf(covarianceK2, a, b) || 0;
      return html`<span
        class="share"
        style="--share: ${Math.round(100 * correlation ** 2)}%"
        title="Correlation ${formatNumber(correlation, 2)}"
        >${formatNumber(covarianceK2[a][b], 4)}</span
      >`;
    },
  });
  const nameColumn: TableColumn<number> = { header: 'Channel', value: (at) => channels[at].name };
  return html`<section class="card stack tight">
    <tp-table
      label="Covariance between channels"
      .columns=${[nameColumn, ...rows.map(columnOf)]}
      .rows=${rows}
    ></tp-table>
    <p class="figure-note">
      Shading shows the square of the correlation. Errors that go together partly cancel in a difference of
      two channels.
    </p>
  </section>`;
}
