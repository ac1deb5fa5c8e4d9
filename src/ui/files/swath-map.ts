import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { SwathMap } from '../../engine/files/swath-map';
import { tiepoint } from '../../workbench/tiepoint';
import { extent, type ChartLayout, type ChartTable, type Trace } from '../charts';
import { formatCount, LightElement, Loader, notice, type ValueEvent } from '../kit';

const MARGIN_DEG = 5;

function around(degrees: Float32Array, limit: number): ChartLayout['xaxis'] {
  const [least, greatest] = extent(degrees);
  return {
    range: [Math.max(-limit, least - MARGIN_DEG), Math.min(limit, greatest + MARGIN_DEG)],
    constrain: 'range',
  };
}

function renderMap({ channel, pixels, latDeg, lonDeg, tbK }: SwathMap): TemplateResult {
  if (tbK.length === 0) return notice('info', `${channel} has no valid Tb to draw.`);
  const trace: Trace = {
    type: 'scatter',
    mode: 'markers',
    name: channel,
    x: Array.from(lonDeg),
    y: Array.from(latDeg),
    marker: {
      size: 4,
      color: Array.from(tbK),
      colorscale: 'Viridis',
      colorbar: { title: { text: 'Tb (K)' }, thickness: 10, outlinewidth: 0 },
    },
    hovertemplate: '%{x:.1f}°, %{y:.1f}°: %{marker.color:.1f} K<extra></extra>',
  };
  const csv = (): ChartTable => ({
    header: ['lat_deg', 'lon_deg', `tb_${channel}`],
    rows: Array.from(tbK, (valueK, row) => [latDeg[row], lonDeg[row], valueK]),
  });
  return html`<tp-map
    label="Tb of ${channel}"
    height="380"
    note=${tbK.length < pixels ? `${formatCount(tbK.length)} of its ${formatCount(pixels)} pixels are drawn, evenly spread.` : ''}
    .traces=${[trace]}
    .layout=${{ showlegend: false, xaxis: around(lonDeg, 180), yaxis: around(latDeg, 90) }}
    .csv=${csv}
  ></tp-map>`;
}

@customElement('tp-swath-map')
export class SwathMapPanel extends LightElement {
  @property() fileId = '';
  @property({ attribute: false }) channels: string[] = [];
  @state() private chosen = '';
  private readonly map = new Loader(
    this,
    () => ({ fileId: this.fileId, channel: this.channel }),
    ({ fileId, channel }, { signal }) => tiepoint.swathMap(fileId, { channel, signal }),
    { topics: ['files'] },
  );

  private get channel(): string {
    return this.channels.includes(this.chosen) ? this.chosen : this.channels[0];
  }

  override render(): TemplateResult {
    return html`<div class="row">
        <tp-select
          label="Channel on the map"
          .options=${this.channels}
          .value=${this.channel}
          @value=${({ detail }: ValueEvent<string>) => (this.chosen = detail)}
        ></tp-select>
      </div>
      ${this.map.render(renderMap, 'Reading the swath…')}`;
  }
}
