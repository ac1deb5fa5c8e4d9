import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { AtState } from '../../engine/taylor-lab/series';
import type { StepExplanation } from '../../science/methods/lab/explain-step';
import { HIGHEST_EIA_DEG, LOWEST_EIA_DEG } from '../../science/methods/taylor/coverage';
import type { Limit } from '../../science/options/limit';
import { HIGH_BAND, LOW_BAND } from '../../science/sensors/bands';
import { CATALOGUE } from '../../science/sensors/catalogue';
import type { Polarisation } from '../../science/sensors/channel';
import { tiepoint } from '../../workbench/tiepoint';
import { formatSigned, Loader, UrlState, warningList } from '../kit';
import { LabElement } from './lab-element';
import { coefficientTable, seriesCharts } from './series-charts';
import { urlField } from './url-field';

const frequency = (label: string): Limit => ({
  label,
  unit: 'GHz',
  range: [LOW_BAND.lowGhz, HIGH_BAND.highGhz],
  step: 0.05,
});
const angle = (label: string): Limit => ({
  label,
  unit: '°',
  range: [LOWEST_EIA_DEG, HIGHEST_EIA_DEG],
  step: 0.05,
});

function headline({ step }: StepExplanation): TemplateResult {
  const figures: [string, number, number][] = [
    ['Frequency step', step.frequencyStepK, 2],
    ['Angle step', step.angleStepK, 2],
    ['Whole step', step.frequencyStepK + step.angleStepK, 2],
    ['Two runs of the model', step.modelFrequencyStepK + step.modelAngleStepK, 2],
    ['Error of the method', step.errorK, 3],
  ];
  return html`<dl class="stats card">
    ${figures.map(
      ([label, valueK, digits]) =>
        html`<div>
          <dt>${label}</dt>
          <dd>${formatSigned(valueK, digits)} K</dd>
        </div>`,
    )}
  </dl>`;
}

@customElement('tp-taylor-series')
export class TaylorSeries extends LabElement {
  private readonly step = new UrlState(this, 'step', {
    pol: 'V',
    fromGhz: 18.7,
    toGhz: 21.3,
    fromDeg: 55.35,
    toDeg: 53.2,
  });
  private readonly explanation = new Loader(
    this,
    () => this.request,
    (request, call) => tiepoint.taylorSeries({ ...request, ...call }),
    { live: true },
  );

  private get pol(): Polarisation {
    return this.step.value.pol === 'H' ? 'H' : 'V';
  }

  private get request(): AtState {
    const { pol, method, study, state } = this;
    const { fromGhz, toGhz, fromDeg, toDeg } = this.step.value;
    const reference =
      method === 'taylor-2008' ? CATALOGUE.find(({ name }) => name === study.from) : undefined;
    const nodes = (reference?.channels ?? []).map(({ ghz }) => ghz).filter((ghz) => ghz <= LOW_BAND.highGhz);
    const from = [...new Set([fromGhz, ...nodes])].map((ghz) => ({ ghz, pol, eiaDeg: fromDeg }));
    return { ...study, from, to: [{ ghz: toGhz, pol, eiaDeg: toDeg }], state };
  }

  override render(): TemplateResult {
    const { step, pol } = this;
    return html`
      <div class="fields card">
        <div class="stack">
          <div class="fields">
            ${urlField(frequency('Source'), step, 'fromGhz')}
            ${urlField(angle('Source angle'), step, 'fromDeg')}
          </div>
          <div class="fields">
            ${urlField(frequency('Target'), step, 'toGhz')} ${urlField(angle('Target angle'), step, 'toDeg')}
          </div>
        </div>
        <tp-select
          label="Polarisation"
          .options=${['V', 'H']}
          .value=${pol}
          @value=${step.setter('pol')}
        ></tp-select>
      </div>
      ${this.explanation.render(
        (found) =>
          html`${warningList(found.warnings)} ${headline(found)} ${seriesCharts(found, pol)}
          ${coefficientTable(found)}`,
      )}
    `;
  }
}
