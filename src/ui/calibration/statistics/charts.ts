import type { WarmPoint } from '../../../science/analysis/tiepoints';
import { html, nothing, type TemplateResult } from 'lit';
import type { ChannelScatter, ChannelStatistics } from '../../../science/analysis/statistics';
import { extent, NEUTRAL, POL_COLOURS, scatterTrace, seriesColour, type Trace } from '../../charts';
import { formatBias, formatNumber } from '../../kit';
import { shownBoxesNote } from '../biases/distribution';
import { DELTA_TITLE } from '../choices';

export function stabilityChart({ name, gaussian }: ChannelStatistics): TemplateResult | typeof nothing {
  if (!gaussian) return nothing;
  const line = (label: string, key: 'mean' | 'std', index: number): Trace => ({
    type: 'scatter',
    mode: 'lines+markers',
    name: label,
    x: gaussian.stability.map(({ bins }) => bins),
    y: gaussian.stability.map((fit) => fit[key]),
    yaxis: index ? 'y2' : 'y',
    marker: { color: seriesColour(index), size: 5 },
  });
  return html`<tp-chart
    label="Stability of the Gaussian fit, ${name}"
    x-title="Number of bins"
    y-title="Mean (K)"
    note="The fit that is reported uses ${gaussian.bins} bins."
    .traces=${[line('Mean', 'mean', 0), line('σ', 'std', 1)]}
    .layout=${{ showlegend: false, xaxis: { type: 'log', dtick: 1, exponentformat: 'none', anchor: 'y2' }, yaxis: { domain: [0.54, 1] }, yaxis2: { domain: [0, 0.46], title: { text: 'σ (K)' } } }}
    .csv=${() => ({ header: ['Number of bins', 'Mean (K)', 'σ (K)'], rows: gaussian.stability.map(({ bins, mean, std }) => [bins, mean, std]) })}
  ></tp-chart>`;
}

export function gainChart(
  { name, pol, gain, gainSlope }: ChannelStatistics,
  boxes: ChannelScatter,
  land: WarmPoint[],
): TemplateResult {
  const ends = extent(boxes.observedK);
  const line: Trace = {
    type: 'scatter',
    mode: 'lines',
    name: 'Fit to the ocean',
    x: ends,
    y: ends.map((tbK) => gain.offset + gain.slope * (tbK - gain.pivot)),
    line: { color: NEUTRAL, width: 2 },
  };
  const landTraces = land.map(({ region, sceneTbK, deltaK, uncertaintyK }, index): Trace => ({
    type: 'scatter',
    mode: 'markers',
    name: region,
    x: [sceneTbK],
    y: [deltaK],
    error_y: { type: 'data', array: [uncertaintyK], color: seriesColour(index) },
    marker: { color: seriesColour(index), symbol: 'square', size: 9 },
  }));
  const note =
    `Offset ${formatBias(gain.offset, Math.sqrt(gain.offsetVariance))} K at ${formatNumber(gain.pivot, 1)} K; ` +
    `slope ${formatBias(gain.slope, Math.sqrt(gain.slopeVariance), 4)} K/K; covariance ${gain.covariance.toExponential(1)} K. ` +
    'These are sampling errors. The fit allows for noise on both axes.';
  return html`<tp-chart
    label="ΔTb against scene Tb, ${name}"
    x-title="Observed by the target (K)"
    y-title=${DELTA_TITLE}
    note="${gainSlope ? note : 'The boxes are too few for a slope.'}${shownBoxesNote(boxes)}"
    .traces=${[scatterTrace(boxes.observedK, boxes.deltaK, name, POL_COLOURS[pol]), ...(gainSlope ? [line] : []), ...landTraces]}
    .layout=${{ showlegend: land.length > 0, yaxis: { zeroline: false } }}
  ></tp-chart>`;
}

export function correlationChart(
  { name, pol, correlation }: ChannelStatistics,
  boxes: ChannelScatter,
): TemplateResult | typeof nothing {
  if (!correlation || !boxes.partnerDeltaK || !Number.isFinite(correlation.r)) return nothing;
  return html`<tp-chart
    label="${name} against ${correlation.channel}"
    x-title="ΔTb of ${correlation.channel} (K)"
    y-title="ΔTb of ${name} (K)"
    note="Correlation ${formatNumber(correlation.r)}, box by box."
    .traces=${[scatterTrace(boxes.partnerDeltaK, boxes.deltaK, name, POL_COLOURS[pol])]}
    .layout=${{ xaxis: { zeroline: false }, yaxis: { zeroline: false } }}
  ></tp-chart>`;
}
