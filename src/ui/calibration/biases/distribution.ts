import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { binCentre, gaussianDensity, type GaussianFit } from '../../../science/analysis/gaussian';
import type { ChannelScatter } from '../../../science/analysis/statistics';
import type { NamedChannel } from '../../../science/sensors/channel';
import { tiepoint } from '../../../workbench/tiepoint';
import {
  histogramTrace,
  identityTrace,
  NEUTRAL,
  POL_COLOURS,
  scatterTrace,
  translucent,
  type Trace,
} from '../../charts';
import { formatCount, formatNumber, formatSigned, Loader } from '../../kit';
import { ChannelElement, DELTA_TITLE } from '../choices';

const CURVE_POINTS = 120;

function fittedTraces(fit: GaussianFit, colour: string): Trace[] {
  const { start, width, counts } = fit.histogram;
  const x = Array.from(
    { length: CURVE_POINTS + 1 },
    (_, i) => start + (i * width * counts.length) / CURVE_POINTS,
  );
  return [
    {
      type: 'bar',
      name: 'Boxes',
      x: counts.map((_, bin) => binCentre(fit.histogram, bin)),
      y: counts,
      width,
      marker: { color: translucent(colour, 0.75) },
    },
    {
      type: 'scatter',
      mode: 'lines',
      name: 'Gaussian fit',
      x,
      y: x.map((value) => width * gaussianDensity(fit, value)),
      line: { color: NEUTRAL, width: 2 },
    },
  ];
}

export function histogramChart(
  { name, pol }: NamedChannel,
  { deltaK, gaussian, n }: ChannelScatter,
): TemplateResult {
  const outside = gaussian ? n - gaussian.histogram.counts.reduce((sum, count) => sum + count, 0) : 0;
  const note = gaussian
    ? `Gaussian fit: mean ${formatSigned(gaussian.mean)} K, σ ${formatNumber(gaussian.std)} K.`
    : 'Too few boxes, or too little spread, for a Gaussian fit.';
  return html`<tp-chart
    label="Histogram, ${name}"
    x-title=${DELTA_TITLE}
    y-title="Boxes"
    note="${note}${outside > 0 ? ` Outliers beyond the axis: ${formatCount(outside)}.` : ''}"
    .traces=${gaussian ? fittedTraces(gaussian, POL_COLOURS[pol]) : [histogramTrace(deltaK, 'Boxes', POL_COLOURS[pol], 15)]}
    .layout=${{ showlegend: false }}
  ></tp-chart>`;
}

export function shownBoxesNote({ deltaK, n }: ChannelScatter): string {
  return deltaK.length < n ? ` ${formatCount(deltaK.length)} of the ${formatCount(n)} boxes are drawn.` : '';
}

function predictionChart({ name, pol }: NamedChannel, boxes: ChannelScatter): TemplateResult {
  const predictedK = boxes.observedK.map((tbK, row) => tbK + boxes.deltaK[row]);
  return html`<tp-chart
    label="Predicted against observed, ${name}"
    x-title="Observed by the target (K)"
    y-title="Predicted from the reference (K)"
    note="The dashed line is perfect agreement.${shownBoxesNote(boxes)}"
    .traces=${[scatterTrace(boxes.observedK, predictedK, name, POL_COLOURS[pol]), identityTrace(boxes.observedK, predictedK)]}
    .layout=${{ showlegend: false }}
  ></tp-chart>`;
}

/** The boxes behind one channel's mean. */
@customElement('tp-bias-distribution')
export class BiasDistribution extends ChannelElement {
  private readonly boxes = new Loader(
    this,
    () => ({ runId: this.run.id, channel: this.channel }),
    async ({ runId, channel }, options) => ({
      channel,
      boxes: await tiepoint.channelBoxes(runId, { channel: channel.name, ...options }),
    }),
  );

  override render(): TemplateResult {
    return html`${this.renderChannels()}
    ${this.boxes.render(
      ({ channel, boxes }) =>
        html`<div class="grid">${histogramChart(channel, boxes)} ${predictionChart(channel, boxes)}</div>`,
    )}`;
  }
}
