import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { LightElement, uniqueId } from './element';

const short = (value: number): string => String(Number(value.toPrecision(7)));

/** A number to type or drag, shown with its unit, default and range. Fires `value` only with valid numbers. */
@customElement('tp-number')
export class NumberField extends LightElement {
  @property() label = '';
  @property() unit = '';
  @property() hint = '';
  @property() placeholder = '';
  @property({ type: Number }) value?: number;
  @property({ type: Number }) default?: number;
  @property({ type: Number }) min = -Infinity;
  @property({ type: Number }) max = Infinity;
  /** Where the slider ends, if short of `min` and `max`. A value beyond can be typed, and the slider then reaches it. */
  @property({ type: Number }) usualMin = -Infinity;
  @property({ type: Number }) usualMax = Infinity;
  /** Of the slider and the arrow keys. A typed value may lie between steps. */
  @property({ type: Number }) step?: number;
  @property({ type: Boolean }) integer = false;
  /** May be left empty, which fires `undefined`. */
  @property({ type: Boolean }) optional = false;
  /** Fires when the slider is let go, rather than all along the drag. */
  @property({ type: Boolean }) lazy = false;
  @property({ type: Boolean, attribute: 'no-slider' }) noSlider = false;
  @property({ type: Boolean }) disabled = false;
  @state() private problem = '';
  private readonly inputId = uniqueId();

  private get range(): string {
    const [hasMin, hasMax] = [Number.isFinite(this.min), Number.isFinite(this.max)];
    if (hasMin && hasMax) return `${short(this.min)} to ${short(this.max)}`;
    if (hasMin) return `${short(this.min)} or more`;
    return hasMax ? `${short(this.max)} or less` : '';
  }

  private get hasSlider(): boolean {
    return !this.noSlider && Number.isFinite(this.max - this.min);
  }

  private get sliderEnds(): [number, number] {
    const { value = this.min, min, max, usualMin, usualMax } = this;
    return value < usualMin || value > usualMax
      ? [min, max]
      : [Math.max(min, usualMin), Math.min(max, usualMax)];
  }

  /** Under a slider, a range is read as that of its ends. */
  private get rangeNote(): string {
    const [low, high] = this.sliderEnds;
    if (!this.hasSlider || (low === this.min && high === this.max)) return this.range;
    return `${short(low)} to ${short(high)}, typed ${low === this.min ? `to ${short(this.max)}` : this.range}`;
  }

  private show(value: number | undefined): void {
    const text = value === undefined || Number.isNaN(value) ? '' : short(value);
    for (const input of this.querySelectorAll('input')) input.value = text;
  }

  private choose(value: number | undefined): void {
    this.problem = '';
    this.show(value);
    if (value === this.value) return;
    this.value = value;
    this.emit('value', value);
  }

  private onTyped(event: Event): void {
    const { value: text, valueAsNumber: value, validity } = event.target as HTMLInputElement;
    if (text === '' && !validity.badInput && this.optional) this.choose(undefined);
    else if (value >= this.min && value <= this.max && (!this.integer || Number.isInteger(value)))
      this.choose(value);
    else
      this.problem = `Not applied. Enter a ${this.integer ? 'whole ' : ''}number${this.range && `, ${this.range}`}.`;
  }

  private onDragged(event: Event): void {
    const value = (event.target as HTMLInputElement).valueAsNumber;
    if (this.lazy && event.type === 'input') this.show(value);
    else this.choose(value);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('value')) this.problem = '';
  }

  // Set here rather than bound, so that a redraw does not wipe what is half typed.
  protected override updated(changed: PropertyValues): void {
    if (['value', 'min', 'max', 'usualMin', 'usualMax'].some((name) => changed.has(name)))
      this.show(this.value);
  }

  private renderDefault(): TemplateResult | typeof nothing {
    const value = this.default;
    if (value === undefined) return nothing;
    if (value === this.value || this.disabled) return html`<span>default ${short(value)}</span>`;
    return html`<button class="link" @click=${() => this.choose(value)}>
      reset <span class="visually-hidden">${this.label}</span> to ${short(value)}
    </button>`;
  }

  override render(): TemplateResult {
    const finite = (limit: number): number | typeof nothing => (Number.isFinite(limit) ? limit : nothing);
    const step = this.step ?? (this.integer ? 1 : undefined);
    return html`
      <label for=${this.inputId}
        >${this.label} ${this.unit && html`<span class="unit">(${this.unit})</span>`}</label
      >
      <input
        id=${this.inputId}
        type="number"
        min=${finite(this.min)}
        max=${finite(this.max)}
        step=${step ?? 'any'}
        placeholder=${this.placeholder || nothing}
        aria-invalid=${this.problem !== ''}
        aria-describedby="${this.inputId}-note"
        ?disabled=${this.disabled}
        @change=${this.onTyped}
      />
      ${
        this.hasSlider
          ? html`<input
              type="range"
              aria-label="${this.label} slider"
              min=${this.sliderEnds[0]}
              max=${this.sliderEnds[1]}
              step=${step ?? 10 ** Math.floor(Math.log10((this.max - this.min) / 100))}
              ?disabled=${this.disabled}
              @input=${this.onDragged}
              @change=${this.onDragged}
            />`
          : nothing
      }
      <div class="field-note" id="${this.inputId}-note">
        <span>${this.rangeNote}</span>${this.renderDefault()} ${this.hint && html`<p>${this.hint}</p>`}
        ${this.problem && html`<p class="problem" role="alert">${this.problem}</p>`}
      </div>
    `;
  }
}
