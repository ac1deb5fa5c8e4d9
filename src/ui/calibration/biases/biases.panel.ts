import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Run, RunChannel } from '../../../science/calibration/run';
import { tiepoint } from '../../../workbench/tiepoint';
import { NEUTRAL, type Trace } from '../../charts';
import { LightElement, Loader, SIGN_CONVENTION, type TableColumn } from '../../kit';
import '../faults/diagnosis';
import { hasBiases, type Panel } from '../panel';
import { followsModel } from '../tune/model-controls';
import { biasChart } from './bias-chart';
import { biasTable } from './bias-table';
import './distribution';
import '../tune/effects';

type PlantedK = (channel: RunChannel) => number;

function plantedColumns(plantedK: PlantedK): TableColumn<RunChannel>[] {
  return [
    { header: 'Planted', unit: 'K', value: plantedK, signed: true },
    { header: 'Error', unit: 'K', value: (channel) => channel.deltaK - plantedK(channel), signed: true },
  ];
}

function plantedTrace(channels: RunChannel[], plantedK: PlantedK): Trace {
  const usable = channels.filter(({ n }) => n > 0);
  return {
    type: 'scatter',
    mode: 'markers',
    name: 'Planted',
    x: usable.map(({ name }) => name),
    y: usable.map(plantedK),
    marker: { symbol: 'line-ew-open', size: 26, color: NEUTRAL, line: { width: 1.5 } },
    hovertemplate: 'Planted: %{y:+.2f} K<extra></extra>',
  };
}

/** The result. Where the data were simulated here, the truth stands beside it. */
@customElement('tp-biases')
export class Biases extends LightElement {
  @property({ attribute: false }) run!: Run;
  private readonly planted = new Loader(
    this,
    () => (this.run.simulated ? this.run.id : undefined),
    async (runId) => ({ runId, truth: await tiepoint.plantedOffsets(runId) }),
  );

  override render(): TemplateResult {
    const { run } = this;
    const truth = this.planted.value?.runId === run.id ? this.planted.value.truth : undefined;
    const plantedK: PlantedK = ({ name }) =>
      truth?.channels.find((each) => each.name === name)?.deltaK ?? NaN;
    const about = truth
      ? ` Planted is the simulation’s truth, and Error is ΔTb less that. ${truth.note ?? ''}`
      : '';
    return html`
      ${biasTable('Biases', run.channels, SIGN_CONVENTION + about, truth && plantedColumns(plantedK), run.settings.via)}
      ${
        hasBiases(run)
          ? html`${biasChart('Bias by channel', run.channels, truth && [plantedTrace(run.channels, plantedK)])}
              ${followsModel(run) ? html`<tp-model-effects .runId=${run.id}></tp-model-effects>` : nothing}
              <tp-bias-distribution class="stack" .run=${run}></tp-bias-distribution>`
          : nothing
      }
    `;
  }
}

export default {
  id: 'biases',
  label: 'Biases',
  order: 0,
  render: (run) =>
    html`${hasBiases(run) ? html`<tp-diagnosis .run=${run}></tp-diagnosis>` : nothing}<tp-biases
        class="stack"
        .run=${run}
      ></tp-biases>`,
} satisfies Panel;
