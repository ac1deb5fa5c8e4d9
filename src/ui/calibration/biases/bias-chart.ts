import { html, type TemplateResult } from 'lit';
import type { RunChannel } from '../../../science/calibration/run';
import { POL_COLOURS, POL_SYMBOLS, type Trace } from '../../charts';
import { DELTA_TITLE } from '../choices';

function biasTraces(channels: RunChannel[]): Trace[] {
  return (['V', 'H'] as const).map((pol) => {
    const own = channels.filter((channel) => channel.pol === pol);
    const colour = POL_COLOURS[pol];
    return {
      type: 'scatter',
      mode: 'markers',
      name: pol,
      x: own.map(({ name }) => name),
      y: own.map(({ deltaK }) => deltaK),
      error_y: {
        type: 'data',
        array: own.map(({ uncertaintyK = NaN }) => uncertaintyK),
        color: colour,
        thickness: 1.5,
      },
      marker: { color: colour, symbol: POL_SYMBOLS[pol], size: 9 },
      hovertemplate: '%{x}: %{y:+.2f} ± %{error_y.array:.2f} K<extra></extra>',
    };
  });
}

export function biasChart(label: string, channels: RunChannel[], extra: Trace[] = []): TemplateResult {
  const usable = channels.filter(({ n }) => n > 0);
  return html`<tp-chart
    label=${label}
    x-title="Channel"
    y-title=${DELTA_TITLE}
    height="260"
    .traces=${[...biasTraces(usable), ...extra]}
    .layout=${{
      xaxis: { type: 'category', categoryarray: usable.map(({ name }) => name), showgrid: false },
      yaxis: { rangemode: 'tozero' },
    }}
  ></tp-chart>`;
}
