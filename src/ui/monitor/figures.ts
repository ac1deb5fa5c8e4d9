import { html, nothing, type TemplateResult } from 'lit';
import { AXES, axisTitle, type Axis } from '../../science/analysis/axes';
import type { Breakdown } from '../../science/analysis/breakdown';
import { changesText } from '../../science/analysis/monitor/changes-text';
import type { MonitoredChannel } from '../../science/analysis/monitor/monitor';
import type { Overview } from '../../science/analysis/overview';
import { moments } from '../../science/numerics/moments';
import { DIVERGING_SCALE, POL_COLOURS, POL_SYMBOLS, type Trace } from '../charts';
import { trendChart } from '../charts/trend-chart';
import { formatBias, MISSING, type TableColumn } from '../kit';

const RESIDUAL_TITLE = 'Observed − simulated (K)';
const AXIS_LABELS: Partial<Record<Axis, string>> = { pass: 'Pass' };
const SHOWN_AXES: Axis[] = [
  'scanPosition',
  'pass',
  'orbitPhase',
  'beta',
  'latitude',
  'sceneTb',
  'sst',
  'wind',
  'vapour',
  'cloud',
];
/** Colours span this many standard deviations about the mean. */
const COLOUR_SIGMAS = 2;

const COLUMNS: TableColumn<MonitoredChannel>[] = [
  { header: 'Channel', value: ({ name }) => name },
  { header: 'Pixels', value: ({ n }) => n },
  {
    header: 'Mean',
    unit: 'K',
    value: ({ meanK }) => meanK,
    cell: ({ meanK, errorK }) => formatBias(meanK, errorK),
  },
  { header: 'Error of the mean', unit: 'K', value: ({ errorK }) => errorK, csvOnly: true },
  { header: 'Median', unit: 'K', value: ({ medianK }) => medianK, signed: true },
  { header: 'Std', unit: 'K', value: ({ stdK }) => stdK },
  {
    header: 'Drift',
    unit: 'K/year',
    numeric: true,
    value: ({ driftKPerYear }) => driftKPerYear,
    cell: ({ driftKPerYear = NaN, driftErrorKPerYear }) => formatBias(driftKPerYear, driftErrorKPerYear, 3),
  },
  {
    header: 'Error of the drift',
    unit: 'K/year',
    value: ({ driftErrorKPerYear }) => driftErrorKPerYear,
    csvOnly: true,
  },
  { header: 'Seasons, ±', unit: 'K', numeric: true, digits: 2, value: ({ seasonK }) => seasonK },
  {
    header: 'Stands out',
    value: (channel) => channel.reason ?? changesText(channel),
    cell: (channel) =>
      channel.reason ??
      (changesText(channel) ? html`<span class="badge warning">${changesText(channel)}</span>` : MISSING),
  },
];

export function residualTable(sensor: string, channels: MonitoredChannel[]): TemplateResult {
  return html`<tp-table
    label="Observed − simulated: ${sensor}"
    .columns=${COLUMNS}
    .rows=${channels}
  ></tp-table>`;
}

export function timeChart(channel: MonitoredChannel, period: string): TemplateResult {
  const { name, pol, periods, fit } = channel;
  const points = periods.map(({ time, meanK, errorK }) => ({ time, valueK: meanK, errorK }));
  return trendChart(`By ${period}, ${name}`, RESIDUAL_TITLE, [{ name, pol, points, fit, changes: channel }]);
}

function axisChart(
  { name, pol }: MonitoredChannel,
  axis: Axis,
  { bins }: Breakdown,
): TemplateResult | typeof nothing {
  if (bins.length < 2) return nothing;
  const color = POL_COLOURS[pol];
  const trace: Trace = {
    ...{ type: 'scatter', mode: 'markers', name },
    x: bins.map(({ centre }) => centre),
    y: bins.map(({ deltaK }) => deltaK),
    customdata: bins.map(({ n }) => n),
    error_y: { type: 'data', array: bins.map(({ errorK }) => errorK), color, thickness: 1.2, width: 0 },
    marker: { color, symbol: POL_SYMBOLS[pol], size: 7 },
    hovertemplate: '%{x}: %{y:+.2f} ± %{error_y.array:.2f} K, %{customdata} pixels<extra></extra>',
  };
  return html`<tp-chart
    label="${AXIS_LABELS[axis] ?? AXES[axis].label}, ${name}"
    x-title=${AXIS_LABELS[axis] ?? axisTitle(axis)}
    y-title=${RESIDUAL_TITLE}
    height="230"
    .traces=${[trace]}
    .layout=${{ showlegend: false, xaxis: { zeroline: false }, yaxis: { zeroline: false } }}
  ></tp-chart>`;
}

function residualMap(name: string, { map, selected }: Overview): TemplateResult {
  const reachK = COLOUR_SIGMAS * (moments(map.deltaK).std || 0.05);
  const trace: Trace = {
    ...{
      type: 'scatter',
      mode: 'markers',
      name: RESIDUAL_TITLE,
      x: Array.from(map.lonDeg),
      y: Array.from(map.latDeg),
    },
    marker: {
      ...{ symbol: 'square', size: 6, color: Array.from(map.deltaK), colorscale: DIVERGING_SCALE },
      ...{ cmin: selected.deltaK - reachK, cmax: selected.deltaK + reachK },
      colorbar: { title: { text: 'K' }, thickness: 10, outlinewidth: 0 },
    },
    hovertemplate: '%{x:.1f}°, %{y:.1f}°: %{marker.color:+.2f} K<extra></extra>',
  };
  return html`<tp-map
    class="wide"
    label="Map of observed − simulated, ${name}"
    height="400"
    note="Colours are centred on the mean.${map.cellDeg ? ` Pixels are averaged in ${map.cellDeg}° squares.` : ''}"
    .traces=${[trace]}
    .layout=${{ showlegend: false }}
  ></tp-map>`;
}

/** An axis along which the pixels do not vary, or of which the files say nothing, gets no chart. */
export function breakdownCharts(channel: MonitoredChannel, breakdowns: Overview): TemplateResult {
  return html`<div class="grid">
    ${SHOWN_AXES.map((axis) => axisChart(channel, axis, breakdowns.axes[axis]))}
    ${residualMap(channel.name, breakdowns)}
  </div>`;
}
