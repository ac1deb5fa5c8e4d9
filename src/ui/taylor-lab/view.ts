import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { STATE_LIMITS, TAYLOR_VARIANTS } from '../../science/methods/lab/lab-options';
import type { OneState } from '../../science/methods/lab/study';
import { methodInfo } from '../../science/methods/methods';
import { IMAGERS } from '../../science/sensors/imagers';
import { caption, SIMULATED_MARK, tabs } from '../kit';
import { describeModel } from '../shell/run-names';
import './categories';
import { LabElement, MODELS } from './lab-element';
import './series';
import './steps';
import './validation';

const VARIANTS = TAYLOR_VARIANTS.map((id) => ({ value: id, label: methodInfo(id).label }));
const SENSORS = IMAGERS.map(({ name }) => name);

const TABS = [
  {
    id: 'series',
    label: 'One step',
    render: () => html`<tp-taylor-series class="stack"></tp-taylor-series>`,
  },
  {
    id: 'steps',
    label: 'Two sensors',
    render: () => html`<tp-taylor-steps class="stack"></tp-taylor-steps>`,
  },
  {
    id: 'validation',
    label: 'Validation',
    render: () => html`<tp-taylor-validation class="stack"></tp-taylor-validation>`,
  },
  {
    id: 'categories',
    label: 'Categories and export',
    render: () => html`<tp-taylor-categories class="stack"></tp-taylor-categories>`,
  },
];

@customElement('tp-taylor-lab-view')
export default class TaylorLabView extends LabElement {
  private get comparesSensors(): boolean {
    return TABS.slice(1).some(({ id }) => id === this.lab.value.tab);
  }

  /** One step has channels of its own, but the local fits of 2008 pass through the reference's frequencies. */
  private renderSensors(): TemplateResult | typeof nothing {
    const { lab } = this;
    const select = (label: string, key: 'from' | 'to', hint = ''): TemplateResult =>
      html`<tp-select
        label=${label}
        hint=${hint}
        .options=${SENSORS}
        .value=${lab.value[key]}
        @value=${lab.setter(key)}
      ></tp-select>`;
    if (this.comparesSensors) {
      return html`${select('From sensor', 'from')}
      ${select('To sensor', 'to', 'Both at the catalogue’s nominal angles.')}`;
    }
    return this.method === 'taylor-2008'
      ? select('From sensor', 'from', 'Its frequencies are nodes of the fit.')
      : nothing;
  }

  override render(): TemplateResult {
    const { lab } = this;
    const { tab, model } = lab.value;
    const atOneState = tab !== 'validation' && tab !== 'categories';
    const state = Object.entries(STATE_LIMITS).map(
      ([key, { label, unit }]) => `${label} ${this.state[key as keyof OneState]} ${unit}`,
    );
    const about = caption(
      SIMULATED_MARK,
      this.comparesSensors && `${lab.value.from} to ${lab.value.to}`,
      methodInfo(this.method).label,
      describeModel(this.model),
      atOneState && state.join(', '),
    );
    return html`<div class="with-sidebar">
      <aside class="sidebar" aria-label="Taylor lab settings">
        <tp-select
          label="Variant"
          hint=${methodInfo(this.method).description}
          .options=${VARIANTS}
          .value=${this.method}
          @value=${lab.setter('method')}
        ></tp-select>
        <tp-select label="Model" .options=${MODELS} .value=${model} @value=${lab.setter('model')}></tp-select>
        ${this.renderSensors()} ${atOneState ? this.renderState() : nothing}
        <p class="field-note">
          Every Tb in this lab is simulated. Errors are those of the method against its own model.
        </p>
      </aside>
      <div class="stack" data-caption=${about}>
        ${tabs('Taylor lab', TABS, tab, (id) => lab.set({ tab: id }))}
      </div>
    </div>`;
  }
}
