import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { TAYLOR_VARIANTS } from '../../science/methods/lab/lab-options';
import { methodInfo } from '../../science/methods/methods';
import { IMAGERS } from '../../science/sensors/imagers';
import { tabs } from '../kit';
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
    if (TABS.slice(1).some(({ id }) => id === lab.value.tab)) {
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
      <div class="stack">${tabs('Taylor lab', TABS, tab, (id) => lab.set({ tab: id }))}</div>
    </div>`;
  }
}
