import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { LightElement, uniqueId } from './element';

/** Fires `value` with the trimmed text, on Enter or on leaving the field. */
@customElement('tp-text')
export class TextField extends LightElement {
  @property() label = '';
  @property() hint = '';
  @property() placeholder = '';
  @property() type: 'text' | 'date' | 'datetime-local' | 'search' = 'text';
  @property() value = '';
  @property({ type: Boolean }) disabled = false;
  private readonly inputId = uniqueId();

  private onTyped(event: Event): void {
    this.value = (event.target as HTMLInputElement).value.trim();
    this.emit('value', this.value);
  }

  override render(): TemplateResult {
    return html`
      <label for=${this.inputId}>${this.label}</label>
      <input
        id=${this.inputId}
        type=${this.type}
        placeholder=${this.placeholder || nothing}
        .value=${this.value}
        ?disabled=${this.disabled}
        @change=${this.onTyped}
      />
      ${this.hint && html`<p class="field-note">${this.hint}</p>`}
    `;
  }
}
