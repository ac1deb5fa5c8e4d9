import { html, type TemplateResult } from 'lit';
import type { Changes } from '../../science/analysis/monitor/changes';
import { changesText } from '../../science/analysis/monitor/changes-text';
import type { Polarisation } from '../../science/sensors/channel';
import type { ChartLayout, Trace } from './chart';
import { POL_COLOURS, POL_SYMBOLS } from './colours';

export interface TrendSeries {
  name: string;
  pol: Polarisation;
  points: { time: string; valueK: number; errorK: number }[];
  /** Drawn if a drift or a step stands out, or the seasons were fitted. */
  fit: { time: string; valueK: number }[];
  changes: Omit<Changes, 'fitK'>;
}

function tracesOf({ name, pol, points, fit, changes }: TrendSeries): Trace[] {
  const color = POL_COLOURS[pol];
  const along = (some: TrendSeries['fit']): object => ({
    x: some.map(({ time }) => time),
    y: some.map(({ valueK }) => valueK),
  });
  const marks: Trace = {
    ...{ type: 'scatter', mode: 'markers', name, ...along(points) },
    error_y: { type: 'data', array: points.map(({ errorK }) => errorK), color, thickness: 1.2, width: 0 },
    marker: { color, symbol: POL_SYMBOLS[pol], size: 7 },
    hovertemplate: '%{x|%Y-%m-%d}: %{y:+.2f} ± %{error_y.array:.2f} K<extra></extra>',
  };
  const hasFit = changesText(changes) !== '' || changes.seasonK !== undefined;
  const line: Trace = {
    type: 'scatter',
    mode: 'lines',
    name: `${name} fitted`,
    ...along(fit),
    line: { color, width: 1.5 },
    hoverinfo: 'skip',
  };
  return hasFit ? [marks, line] : [marks];
}

/** Values over time. A drift or step that stands out gets its fitted line and a note, and a step an upright mark. */
export function trendChart(label: string, yTitle: string, series: TrendSeries[]): TemplateResult {
  const shapes: ChartLayout['shapes'] = series.flatMap(({ pol, changes: { step } }) =>
    step
      ? {
          type: 'line',
          yref: 'paper',
          y0: 0,
          y1: 1,
          x0: step.time,
          x1: step.time,
          line: { color: POL_COLOURS[pol], width: 1.5, dash: 'dot' },
        }
      : [],
  );
  const notes = series
    .filter(({ changes }) => changesText(changes))
    .map(({ name, changes }) => `${name}: ${changesText(changes)}.`);
  return html`<tp-chart
    label=${label}
    x-title="Time (UTC)"
    y-title=${yTitle}
    height="260"
    note=${notes.join(' ') || 'No drift or step stands out.'}
    .traces=${series.flatMap(tracesOf)}
    .layout=${{ showlegend: true, shapes, xaxis: { type: 'date' }, yaxis: { zeroline: false } }}
  ></tp-chart>`;
}
