import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { ChannelStep, StepSurfaces } from '../../science/methods/lab/sensor-steps';
import { tiepoint } from '../../workbench/tiepoint';
import type { Trace } from '../charts';
import { Loader, UrlState, warningList, type TableColumn } from '../kit';
import { CHANNEL_COLUMNS, reasonsOf } from './channel-columns';
import { LabElement } from './lab-element';

const kelvin = (
  header: string,
  value: (step: ChannelStep) => number,
  digits = 2,
): TableColumn<ChannelStep> => ({ header, unit: 'K', value, digits, signed: true });

const COLUMNS: TableColumn<ChannelStep>[] = [
  ...CHANNEL_COLUMNS,
  kelvin('Frequency', (step) => step.frequencyStepK),
  kelvin('Angle', (step) => step.angleStepK),
  kelvin('Whole step', (step) => step.frequencyStepK + step.angleStepK),
  kelvin('Model: frequency', (step) => step.modelFrequencyStepK),
  kelvin('Model: angle', (step) => step.modelAngleStepK),
  kelvin('Error', (step) => step.errorK, 3),
];

@customElement('tp-taylor-steps')
export class TaylorSteps extends LabElement {
  private readonly shown = new UrlState(this, 'surface', { channel: '19.35H' });
  private readonly steps = new Loader(
    this,
    () => ({ ...this.study, state: this.state }),
    (request, call) => tiepoint.taylorSteps({ ...request, ...call }),
    { live: true },
  );

  private renderSurface({ sstC, vapourMm, surfaces }: StepSurfaces): TemplateResult | typeof nothing {
    const surface = surfaces.find(({ target }) => target === this.shown.value.channel) ?? surfaces.at(0);
    if (!surface) return nothing;
    const trace = {
      type: 'contour',
      name: 'Step (K)',
      x: sstC,
      y: vapourMm,
      z: surface.stepK,
      colorscale: 'Viridis',
      contours: { coloring: 'heatmap', showlabels: true, labelfont: { color: 'white' } },
      line: { color: 'white', width: 0.6 },
      colorbar: { title: { text: 'Step (K)' }, thickness: 10, outlinewidth: 0 },
    } as Trace;
    return html`
      <div class="fields">
        <tp-select
          label="Surface of"
          .options=${surfaces.map(({ target }) => target)}
          .value=${surface.target}
          @value=${this.shown.setter('channel')}
        ></tp-select>
      </div>
      <tp-chart
        label="Whole step from ${surface.source} to ${surface.target}"
        x-title="SST (°C)"
        y-title="Vapour (mm)"
        height="380"
        note="At the chosen wind and cloud. The upper left, much vapour over a cold sea, does not occur in nature."
        .traces=${[trace]}
      ></tp-chart>
    `;
  }

  override render(): unknown {
    const { from, to } = this.study;
    return this.steps.render(
      (found) => html`
        ${warningList([...reasonsOf(found.steps), ...found.warnings])}
        <tp-table
          label="Steps from ${from} to ${to}: target − source"
          .columns=${COLUMNS}
          .rows=${found.steps}
        ></tp-table>
        ${this.renderSurface(found)}
      `,
    );
  }
}
