import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { ChannelTiePoints, TiePoint } from '../../../science/analysis/tiepoints';
import { tiepoint } from '../../../workbench/tiepoint';
import { POL_COLOURS, POL_SYMBOLS, type Trace } from '../../charts';
import { formatBias, formatNumber, Loader, type TableColumn } from '../../kit';
import { ChannelElement, DELTA_TITLE } from '../choices';

/** How far the chart follows the correction beyond its ends. */
const HELD_K = 15;

type Row = TiePoint & { channel: string };

const COLUMNS: TableColumn<Row>[] = [
  { header: 'Channel', value: ({ channel }) => channel },
  { header: 'Scene Tb', unit: 'K', value: ({ sceneTbK }) => sceneTbK, digits: 1 },
  {
    header: 'ΔTb',
    unit: 'K',
    value: ({ deltaK }) => deltaK,
    cell: (row) => formatBias(row.deltaK, row.uncertaintyK),
  },
  { header: 'Uncertainty', unit: 'K', value: ({ uncertaintyK }) => uncertaintyK, csvOnly: true },
  { header: 'Surface', value: ({ source }) => source },
];

/** The correction as a table of a few scene temperatures per channel. */
@customElement('tp-tie-points')
export class TiePoints extends ChannelElement {
  private readonly table = new Loader(
    this,
    () => this.run.id,
    (runId, options) => tiepoint.tiePoints(runId, options),
    { topics: ['runs'] },
  );

  private renderChart(points: TiePoint[]): TemplateResult {
    const { name, pol } = this.channel;
    const [first, last, colour] = [points[0], points[points.length - 1], POL_COLOURS[pol]];
    const traces: Trace[] = [
      {
        type: 'scatter',
        mode: 'lines+markers',
        name,
        x: points.map(({ sceneTbK }) => sceneTbK),
        y: points.map(({ deltaK }) => deltaK),
        error_y: { type: 'data', array: points.map(({ uncertaintyK }) => uncertaintyK), color: colour },
        marker: { color: colour, symbol: POL_SYMBOLS[pol], size: 8 },
      },
      {
        type: 'scatter',
        mode: 'lines',
        meta: 'decoration',
        x: [first.sceneTbK - HELD_K, first.sceneTbK, NaN, last.sceneTbK, last.sceneTbK + HELD_K],
        y: [first.deltaK, first.deltaK, NaN, last.deltaK, last.deltaK],
        line: { color: colour, dash: 'dot', width: 1.5 },
        hoverinfo: 'skip',
      },
    ];
    return html`<tp-chart
      label="Correction, ${name}"
      x-title="Observed by the target (K)"
      y-title=${DELTA_TITLE}
      note="Valid from ${formatNumber(first.sceneTbK, 1)} to ${formatNumber(last.sceneTbK, 1)} K, and held constant beyond."
      .traces=${traces}
      .layout=${{ showlegend: false, yaxis: { zeroline: false } }}
    ></tp-chart>`;
  }

  private renderTable(table: ChannelTiePoints[]): TemplateResult {
    const rows = table.flatMap(({ channel, points }) => points.map((point) => ({ channel, ...point })));
    const points = table.find(({ channel }) => channel === this.channel.name)?.points;
    return html`<div class="grid">
      <tp-table label="Tie points, ± 1σ" .columns=${COLUMNS} .rows=${rows}></tp-table>
      <div class="stack">${this.renderChannels()} ${points && this.renderChart(points)}</div>
    </div>`;
  }

  override render(): unknown {
    return this.table.render((table) => this.renderTable(table));
  }
}
