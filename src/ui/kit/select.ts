import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { LightElement, uniqueId } from './element';

export interface Choice {
  value: string;
  label: string;
  disabled?: boolean;
}

export function choicesOf(labels: Record<string, string>): Choice[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

/** A labelled list. Fires `value` with the chosen string. */
@customElement('tp-select')
export class Select extends LightElement {
  @property() label = '';
  @property() hint = '';
  @property() value = '';
  @property({ attribute: false }) options: readonly (Choice | string)[] = [];
  @property({ type: Boolean }) disabled = false;
  private readonly inputId = uniqueId();

  private onChosen(event: Event): void {
    this.value = (event.target as HTMLSelectElement).value;
    this.emit('value', this.value);
  }

  // Only once the options exist can one of them be selected.
  protected override updated(): void {
    const select = this.querySelector('select');
    if (select) select.value = this.value ?? '';
  }

  override render(): TemplateResult {
    const choices = this.options.map<Choice>((item) =>
      typeof item === 'string' ? { value: item, label: item } : item,
    );
    return html`
      <label for=${this.inputId}>${this.label}</label>
      <select
        id=${this.inputId}
        aria-describedby=${this.hint ? `${this.inputId}-note` : nothing}
        ?disabled=${this.disabled}
        @change=${this.onChosen}
      >
        ${choices.map(
          ({ value, label, disabled }) =>
            html`<option value=${value} ?disabled=${disabled}>${label}</option>`,
        )}
      </select>
      ${this.hint && html`<p class="field-note" id="${this.inputId}-note">${this.hint}</p>`}
    `;
  }
}
