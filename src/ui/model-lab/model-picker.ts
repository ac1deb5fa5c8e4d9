import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { labelOf } from '../../science/analysis/setting-changes';
import {
  differingOptions,
  resolveModel,
  withoutRedundantOptions,
  type Model,
  type ResolvedModel,
} from '../../science/physics/model';
import {
  isInUse,
  MODEL_CHOICES,
  MODEL_COEFFICIENTS,
  MODEL_SWITCHES,
  type ChoiceName,
  type Coefficients,
  type Switches,
} from '../../science/physics/options';
import type { Tuning } from '../../science/physics/tuning/tuning';
import { tiepoint } from '../../workbench/tiepoint';
import './model-picker.css';
import { errorMessage, fold, LightElement, Loader, notice, type ValueEvent } from '../kit';

const PARTS: [ChoiceName, string][] = [
  ['gases', 'Gases'],
  ['cloud', 'Cloud'],
  ['sea', 'Sea'],
  ['permittivity', 'Permittivity'],
  ['atmosphere', 'Atmosphere'],
  ['humidity', 'Vapour height'],
];

const GROSS_HINT =
  'The dissertation’s vapour routine is unpublished. This textbook line of the same shape stands in for it.';

/** Chooses a model and its tuning. Fires `change` with the `Model`, which names only what departs from the preset. */
@customElement('tp-model-picker')
export class ModelPicker extends LightElement {
  @property({ attribute: false }) model: Model = {};
  /** Fires all along a drag. */
  @property({ type: Boolean }) live = false;
  /** Does not offer line by line. */
  @property({ type: Boolean }) quick = false;

  private readonly tunings = new Loader(
    this,
    () => true,
    () => tiepoint.tunings(),
    { topics: ['tunings'] },
  );

  private tuningOf(id: string | undefined): Tuning | undefined {
    return this.tunings.value?.find((tuning) => tuning.id === id);
  }

  private choose(model: Model): void {
    this.model = withoutRedundantOptions(model, this.tuningOf(model.tuning));
    this.emit('change', this.model);
  }

  private setter(name: keyof Model): (event: ValueEvent<unknown>) => void {
    return ({ detail }) => this.choose({ ...this.model, [name]: detail });
  }

  private renderChoice(
    name: ChoiceName,
    label: string,
    model: ResolvedModel,
    onValue = this.setter(name),
  ): TemplateResult {
    return html`<tp-select
      label=${label}
      hint=${model[name] === 'Gross' ? GROSS_HINT : ''}
      .options=${Object.entries(MODEL_CHOICES[name]).map(([value, text]) => ({ value, label: text }))}
      .value=${model[name]}
      @value=${onValue}
    ></tp-select>`;
  }

  private renderTuning(model: ResolvedModel): TemplateResult {
    const { tuning } = model;
    const options = (this.tunings.value ?? []).map(({ id, name, simulated }) => ({
      value: id,
      label: simulated ? `${name} (simulated)` : name,
    }));
    const changed = tuning ? differingOptions(model, resolveModel(tuning.model)).map(labelOf) : [];
    // A tuning brings its model for whatever the user has not chosen; without one, that model stays.
    const onValue = ({ detail }: ValueEvent<string>): void =>
      this.choose(detail ? { ...this.model, tuning: detail } : { ...model, tuning: undefined });
    return html`
      <tp-select
        label="Tuning"
        hint=${tuning ? `Fitted on ${tuning.sensor}.` : ''}
        .options=${[{ value: '', label: options.length > 0 ? 'None' : 'None fitted yet' }, ...options]}
        .value=${tuning?.id ?? ''}
        @value=${onValue}
      ></tp-select>
      ${changed.length ? notice('warning', `This tuning was fitted with other settings of: ${changed.join(', ')}.`) : nothing}
    `;
  }

  private renderCoefficient(name: keyof Coefficients, model: ResolvedModel): TemplateResult {
    const { label, unit, standard, step, range } = MODEL_COEFFICIENTS[name];
    return html`<tp-number
      label=${label}
      unit=${unit}
      .min=${range[0]}
      .max=${range[1]}
      .default=${standard}
      .step=${step}
      .lazy=${!this.live}
      .value=${model[name]}
      @value=${this.setter(name)}
    ></tp-number>`;
  }

  private renderControls(model: ResolvedModel): TemplateResult {
    const switches = Object.entries(MODEL_SWITCHES).filter(([name]) => !(this.quick && name === 'exact'));
    const onPreset = ({ detail }: ValueEvent<unknown>): void =>
      this.choose({ preset: detail as Model['preset'], tuning: this.model.tuning });
    return html`
      ${this.renderChoice('preset', 'Preset', model, onPreset)} ${this.renderTuning(model)}
      ${PARTS.map(([name, label]) => this.renderChoice(name, label, model))}
      ${(Object.keys(MODEL_COEFFICIENTS) as (keyof Coefficients)[])
        .filter((name) => isInUse(name, model))
        .map((name) => this.renderCoefficient(name, model))}
      ${fold(
        'Switches',
        switches.some(([name]) => name in this.model),
        switches.map(
          ([name, label]) =>
            html`<tp-checkbox
              label=${label}
              .value=${model[name as keyof Switches]}
              @value=${this.setter(name as keyof Switches)}
            ></tp-checkbox>`,
        ),
      )}
    `;
  }

  override render(): unknown {
    if (!this.tunings.value) return this.tunings.render(() => nothing);
    let model: ResolvedModel;
    try {
      model = resolveModel(this.model, this.tuningOf(this.model.tuning));
    } catch (error) {
      const reset = html`<button class="small" @click=${() => this.choose({})}>
        Use the default model
      </button>`;
      return notice('error', html`${errorMessage(error)} ${reset}`);
    }
    // The controls' own `change` events would bubble out and be taken for this element's.
    return html`<div class="stack tight" @change=${(event: Event) => event.stopPropagation()}>
      ${this.renderControls(model)}
    </div>`;
  }
}
