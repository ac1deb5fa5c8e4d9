import { html, type TemplateResult } from 'lit';
import type { Evaluation } from '../../../engine/tuning/tune';
import type { Moments } from '../../../science/numerics/moments';
import { CLASS_VARIABLES } from '../../../science/physics/tuning/classes';
import type { Binned, ChannelScore } from '../../../science/physics/tuning/evaluation';
import { NEUTRAL, POL_COLOURS, type Trace } from '../../charts';
import type { TableColumn } from '../../kit';
import { FIXED_MARGINS } from '../curves';

const RESIDUAL_TITLE = 'Observed − simulated (K)';
const HEIGHT = 230;
/** The histogram's legend serves all five charts. */
const NO_LEGEND = {
  ...FIXED_MARGINS,
  margin: { ...FIXED_MARGINS.margin, t: 8 },
  xaxis: { ...FIXED_MARGINS.xaxis, nticks: 6 },
  yaxis: { ...FIXED_MARGINS.yaxis, nticks: 5 },
  showlegend: false,
};

const SCORE_COLUMNS: TableColumn<ChannelScore>[] = [
  { header: 'Channel', value: ({ name }) => name },
  { header: 'Pixels', value: ({ n }) => n },
  { header: 'Mean before', unit: 'K', signed: true, value: (score) => score.beforeMeanK },
  { header: 'Mean after', unit: 'K', signed: true, value: (score) => score.afterMeanK },
  { header: 'Spread before', unit: 'K', digits: 2, value: (score) => score.beforeStdK },
  { header: 'Spread after', unit: 'K', digits: 2, value: (score) => score.afterStdK },
];

function beforeAndAfter<T>(
  binned: Binned<T>,
  colour: string,
  trace: (values: T[], colour: string) => object,
): Trace[] {
  const common = { type: 'scatter', x: binned.centres } as const;
  return [
    { ...common, name: 'Before', ...trace(binned.before, NEUTRAL) },
    { ...common, name: 'After', ...trace(binned.after, colour) },
  ];
}

function counts(y: number[], color: string): object {
  return { y, mode: 'lines', line: { color, shape: 'hvh', width: 1.6 } };
}

function meansWithSpread(bins: Moments[], color: string): object {
  return {
    y: bins.map(({ mean }) => mean),
    error_y: { type: 'data', array: bins.map(({ std }) => std), color, thickness: 1, width: 0 },
    mode: 'lines+markers',
    line: { color, width: 1.4 },
    marker: { color, size: 4 },
  };
}

/** Hong 2008, section 4.3.3 and Appendices C and D. */
export function residualCharts({ plots, channel, scores, sensor }: Evaluation): TemplateResult {
  const colour = POL_COLOURS[channel.pol];
  const tag = sensor.simulated ? ' (simulated data)' : '';
  return html`<div class="grid">
    <tp-chart
      live
      class="wide"
      label="Residuals of ${channel.name}${tag}"
      x-title=${RESIDUAL_TITLE}
      y-title="Pixels"
      .height=${HEIGHT}
      .layout=${FIXED_MARGINS}
      .traces=${beforeAndAfter(plots.histogram, colour, counts)}
    ></tp-chart>
    ${CLASS_VARIABLES.map(
      ({ key, label, unit }) =>
        html`<tp-chart
          live
          label="${channel.name} against ${key === 'sstC' ? label : label.toLowerCase()}${tag}"
          x-title="${label} (${unit})"
          y-title="Mean ± spread (K)"
          .height=${HEIGHT}
          .layout=${NO_LEGEND}
          .traces=${beforeAndAfter(plots.against[key], colour, meansWithSpread)}
        ></tp-chart>`,
    )}
    <tp-table
      class="wide"
      label="Observed − simulated, all channels${tag}"
      .columns=${SCORE_COLUMNS}
      .rows=${scores}
    ></tp-table>
  </div>`;
}
