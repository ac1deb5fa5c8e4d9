import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { LightElement } from './element';

/** Fires `value` with a boolean. */
@customElement('tp-checkbox')
export class Checkbox extends LightElement {
  @property() label = '';
  @property() hint = '';
  @property({ type: Boolean }) value = false;
  @property({ type: Boolean }) disabled = false;

  private onToggled(event: Event): void {
    this.value = (event.target as HTMLInputElement).checked;
    this.emit('value', this.value);
  }

  override render(): TemplateResult {
    return html`
      <label>
        <input
          type="checkbox"
          .checked=${live(this.value)}
          ?disabled=${this.disabled}
          @change=${this.onToggled}
        />
        ${this.label}
      </label>
      ${this.hint && html`<p class="field-note">${this.hint}</p>`}
    `;
  }
}
