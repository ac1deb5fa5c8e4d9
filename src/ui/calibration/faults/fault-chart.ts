import { html, type TemplateResult } from 'lit';
import { FAULT_LABELS, type ChartSeries, type Fault } from '../../../science/analysis/faults/fault';
import { NEUTRAL, seriesColour, translucent, type Trace } from '../../charts';

const MARKED = seriesColour(5);

function traceOf({ name, role, x, y, error }: ChartSeries, colour: string): Trace {
  const hovertemplate = `%{x}: %{y:.2f}<extra>${name}</extra>`;
  const common = { type: 'scatter', name, x, y, hovertemplate } as const;
  if (role === 'fitted') return { ...common, mode: 'lines', line: { color: NEUTRAL, width: 2 } };
  const color = role === 'marked' ? MARKED : colour;
  return {
    ...common,
    mode: 'markers',
    marker: { color, size: x.length > 40 ? 4 : 7, symbol: role === 'marked' ? 'square' : 'circle' },
    error_y: { type: 'data', array: error ?? [], color: translucent(color, 0.5), thickness: 1, width: 0 },
  };
}

export function faultChart({ kind, channel, chart }: Fault, colour: string): TemplateResult {
  return html`<tp-chart
    label="${FAULT_LABELS[kind]}, ${channel}"
    x-title=${chart.xTitle}
    y-title=${chart.yTitle}
    height="280"
    note=${chart.yTitle.startsWith('ΔTb') ? 'ΔTb is the amount to add, so it is low where the target reads warm.' : ''}
    .traces=${chart.series.map((series) => traceOf(series, colour))}
    .layout=${{ xaxis: { zeroline: false }, yaxis: { zeroline: false } }}
  ></tp-chart>`;
}
