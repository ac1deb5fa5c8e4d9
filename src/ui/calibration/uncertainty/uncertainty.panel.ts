import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { LegSummary, ToleranceStep } from '../../../science/calibration/run';
import { NEUTRAL, POL_COLOURS, translucent, type Trace } from '../../charts';
import { ChannelElement, DELTA_TITLE } from '../choices';
import { hasBiases, type Panel } from '../panel';
import { adviceList, budgetTable } from './budget-table';
import { covarianceTable } from './covariance-table';

const TOLERANCES = {
  maxKm: { name: 'distance', title: 'Greatest distance (km)' },
  maxMinutes: { name: 'time', title: 'Greatest time apart (minutes)' },
};

function toleranceChart(
  { channels, tolerances }: LegSummary,
  channel: number,
  varied: ToleranceStep['varied'],
): TemplateResult {
  const { name, pol, deltaK, uncertaintyK = 0 } = channels[channel];
  const steps = tolerances.filter((step) => step.varied === varied);
  const x = steps.map((step) => step[varied]);
  const traces: Trace[] = [
    {
      type: 'scatter',
      mode: 'lines+markers',
      name,
      x,
      y: steps.map((step) => step.deltaK[channel]),
      marker: { color: POL_COLOURS[pol] },
    },
    {
      type: 'bar',
      name: 'Pairs',
      x,
      y: steps.map(({ pairs }) => pairs),
      yaxis: 'y2',
      marker: { color: translucent(NEUTRAL, 0.5) },
    },
  ];
  const band = {
    type: 'rect',
    xref: 'paper',
    x0: 0,
    x1: 1,
    y0: deltaK - uncertaintyK,
    y1: deltaK + uncertaintyK,
  } as const;
  return html`<tp-chart
    label="Tolerance in ${TOLERANCES[varied].name}, ${name}"
    x-title=${TOLERANCES[varied].title}
    y-title=${DELTA_TITLE}
    note="The band is the bias ± 1σ at the run’s own tolerance."
    .traces=${traces}
    .layout=${{
      showlegend: false,
      shapes: [
        { ...band, layer: 'below', fillcolor: translucent(POL_COLOURS[pol], 0.12), line: { width: 0 } },
      ],
      xaxis: { anchor: 'y2' },
      yaxis: {
        domain: [0.3, 1],
        zeroline: false,
        autorangeoptions: { include: [deltaK - 1.3 * uncertaintyK, deltaK + 1.3 * uncertaintyK] },
      },
      yaxis2: { domain: [0, 0.22], title: { text: 'Pairs' }, nticks: 3, exponentformat: 'SI' },
    }}
    .csv=${() => ({
      header: [TOLERANCES[varied].title, 'Pairs', 'Boxes', DELTA_TITLE],
      rows: steps.map((step) => [step[varied], step.pairs, step.kept, step.deltaK[channel]]),
    })}
  ></tp-chart>`;
}

@customElement('tp-tolerances')
export class Tolerances extends ChannelElement {
  override render(): TemplateResult {
    const { legs } = this.run;
    const leg = legs[legs.length - 1];
    const channel = leg.channels.findIndex(({ name }) => name === this.channel.name);
    return html`
      ${this.renderChannels()}
      ${legs.length > 1 ? html`<p class="muted">These charts show only the target against the transfer standard. The budget covers the whole chain.</p>` : nothing}
      <div class="grid">
        ${toleranceChart(leg, channel, 'maxKm')} ${toleranceChart(leg, channel, 'maxMinutes')}
      </div>
    `;
  }
}

export default {
  id: 'uncertainty',
  label: 'Uncertainty',
  order: 40,
  appliesTo: hasBiases,
  render: (run) => html`
    ${budgetTable(run.channels.filter(({ n }) => n > 0))} ${adviceList(run.channels)} ${covarianceTable(run)}
    ${run.settings.matching === 'state' ? nothing : html`<tp-tolerances class="stack" .run=${run}></tp-tolerances>`}
  `,
} satisfies Panel;
