import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { AXES, AXIS_IDS, axisTitle, isPassAxis, type Axis } from '../../../science/analysis/axes';
import type { Bin, Binning } from '../../../science/analysis/breakdown';
import type { Run, RunChannel } from '../../../science/calibration/run';
import type { Method } from '../../../science/methods/predictor';
import { tiepoint } from '../../../workbench/tiepoint';
import { channelMarker, type Trace } from '../../charts';
import { LightElement, Loader, notice, UrlState } from '../../kit';
import { DELTA_TITLE } from '../choices';

const AXIS_CHOICES = AXIS_IDS.map((value) => ({ value, label: AXES[value].label }));

interface Series {
  channel: RunChannel;
  bins: Bin[];
}

function meanK(bins: Bin[]): number {
  const boxes = bins.reduce((sum, { n }) => sum + n, 0);
  return bins.reduce((sum, { n, deltaK }) => sum + (n * deltaK) / boxes, 0);
}

function allChannelsChart(series: Series[], by: Axis, isCentred: boolean, isNamed: boolean): TemplateResult {
  if (series.every(({ bins }) => bins.length === 0))
    return notice('info', 'No bin along this axis has enough boxes.');
  const channels = series.map(({ channel }) => channel);
  const traces = series.map(({ channel, bins }) => {
    const [marker, zeroK] = [channelMarker(channel, channels), isCentred ? meanK(bins) : 0];
    return {
      type: 'scatter',
      mode: 'lines+markers',
      name: channel.name,
      x: bins.map(({ centre }) => centre),
      y: bins.map(({ deltaK }) => deltaK - zeroK),
      error_y: {
        type: 'data',
        array: bins.map(({ errorK }) => errorK),
        color: marker.color,
        thickness: 0.7,
        width: 0,
      },
      line: { color: marker.color, width: 1 },
      marker: { ...marker, size: 8 },
    } as Trace;
  });
  const type = isPassAxis(by) || (by === 'time' && isNamed) ? 'category' : by === 'time' ? 'date' : 'linear';
  return html`<tp-chart
    label="${AXES[by].label}, all channels"
    x-title=${axisTitle(by)}
    y-title=${isCentred ? 'ΔTb less its mean (K)' : DELTA_TITLE}
    .traces=${traces}
    .layout=${{ showlegend: true, xaxis: { type, zeroline: false } }}
  ></tp-chart>`;
}

/** Every channel along one axis, where a pattern that they share stands out. */
@customElement('tp-all-channels')
export class AllChannels extends LightElement {
  @property({ attribute: false }) run!: Run;
  @property({ attribute: false }) method?: Method;
  @property({ attribute: false }) binning: Binning = {};

  private readonly choice = new UrlState(this, 'all', { by: 'latitude', centred: false });
  private readonly found = new Loader(
    this,
    () => ({ runId: this.run.id, by: this.axis, method: this.method, ...this.binning }),
    async ({ runId, ...request }, options) => {
      const series: Series[] = [];
      // In turn, so that one worker loads the run.
      for (const channel of this.run.channels.filter(({ n }) => n > 0))
        series.push({
          channel,
          bins: await tiepoint.breakdown(runId, { channel: channel.name, ...request, ...options }),
        });
      return { series, by: request.by, isNamed: Array.isArray(request.period) };
    },
  );

  private get axis(): Axis {
    return AXIS_IDS.find((axis) => axis === this.choice.value.by) ?? 'latitude';
  }

  override render(): TemplateResult {
    const { choice } = this;
    return html`<div class="row">
        <tp-select
          class="inline"
          label="All channels along"
          .options=${AXIS_CHOICES}
          .value=${this.axis}
          @value=${choice.setter('by')}
        ></tp-select>
        <tp-checkbox
          label="Take off each channel’s mean"
          .value=${choice.value.centred}
          @value=${choice.setter('centred')}
        ></tp-checkbox>
      </div>
      ${this.found.render(({ series, by, isNamed }) => allChannelsChart(series, by, choice.value.centred, isNamed))}`;
  }
}
