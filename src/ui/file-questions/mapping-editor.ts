import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { LightElement, type Choice, type ValueEvent } from '../kit';
import './channel-axis';
import {
  blankChannel,
  draftName,
  FIELD_LABELS,
  fieldLabel,
  type ChannelDraft,
  type MappingDraft,
} from './mapping-draft';

const FREQUENCY = String.raw`\d+([.,]\d+)?(\+-\d+(\.\d+)?)?`;

/** Edits `draft` in place. The form around it checks the controls before it is sent. */
@customElement('tp-mapping-editor')
export class MappingEditor extends LightElement {
  @property({ attribute: false }) sources: string[] = [];
  @property({ attribute: false }) draft: MappingDraft = { fields: {}, channels: [] };

  private change(edit: () => unknown): void {
    edit();
    this.requestUpdate();
  }

  private renderSource(
    label: string,
    value: string,
    required: boolean,
    set: (source: string) => unknown,
  ): TemplateResult {
    const onChosen = (event: Event): void =>
      this.change(() => set((event.target as HTMLSelectElement).value));
    return html`<select aria-label=${label} ?required=${required} @change=${onChosen}>
      ${['', ...this.sources].map(
        (source) =>
          html`<option value=${source} .selected=${source === value}>
            ${source || (required ? 'Choose…' : 'None')}
          </option>`,
      )}
    </select>`;
  }

  private renderFields(): TemplateResult {
    const { fields } = this.draft;
    const isRequired = (key: string): boolean =>
      key === 'lat' || key === 'lon' || (key === 'time' && !fields.date && !fields.year);
    // Only a file of arrays is offered a quality variable, and its question says so by listing that key.
    const absent = Object.keys(FIELD_LABELS).filter((key) => !(key in fields) && key !== 'quality');
    const more: Choice[] = [
      { value: '', label: 'Choose…' },
      ...absent.map((value) => ({ value, label: fieldLabel(value) })),
    ];
    const add = (event: ValueEvent<string>): void => {
      this.change(() => (fields[event.detail] = ''));
      (event.target as HTMLSelectElement).value = '';
    };
    return html`<div class="mapping-fields">
      ${Object.entries(fields).map(
        ([key, source]) =>
          html`<label class="stack tight">
            ${fieldLabel(key)}
            ${this.renderSource(fieldLabel(key), source, isRequired(key), (chosen) => (fields[key] = chosen))}
          </label>`,
      )}
      <tp-select label="Add a field" .options=${more} @value=${add}></tp-select>
    </div>`;
  }

  private renderChannel(channel: ChannelDraft, index: number): TemplateResult {
    const { channels } = this.draft;
    const title = `Channel ${index + 1}`;
    const set = (key: 'ghz' | 'pol') => (event: Event) =>
      this.change(() => (channel[key] = (event.target as HTMLInputElement).value.trim()));
    return html`<tr>
      <td>
        ${this.renderSource(`${title} Tb`, channel.source, true, (source) => (channel.source = source))}
      </td>
      <td>
        <input
          class="frequency"
          aria-label="${title} frequency"
          required
          inputmode="decimal"
          pattern=${FREQUENCY}
          title="In GHz, such as 19.35"
          placeholder="19.35"
          .value=${channel.ghz}
          @input=${set('ghz')}
        />
      </td>
      <td>
        <select aria-label="${title} polarisation" @change=${set('pol')}>
          ${['V', 'H'].map((pol) => html`<option .selected=${pol === channel.pol}>${pol}</option>`)}
        </select>
      </td>
      <td>
        ${this.renderSource(`${title} incidence angle`, channel.angle, false, (source) => (channel.angle = source))}
      </td>
      <td>
        ${channels.length > 1 ? html`<button type="button" class="small quiet" aria-label="Remove ${title}" @click=${() => this.change(() => channels.splice(index, 1))}>Remove</button>` : nothing}
      </td>
    </tr>`;
  }

  protected override updated(): void {
    const names = this.draft.channels.map(draftName);
    this.querySelectorAll<HTMLInputElement>('.frequency').forEach((input, i) => {
      input.setCustomValidity(
        input.value && names.indexOf(names[i]) < i ? `${names[i]} is listed twice.` : '',
      );
    });
  }

  /** V is usually followed by H at the same frequency, in the next column. */
  private addChannel(): void {
    const { channels } = this.draft;
    const last = channels[channels.length - 1];
    const source = last.source ? (this.sources[this.sources.indexOf(last.source) + 1] ?? '') : '';
    this.change(() =>
      channels.push(last.pol === 'V' ? { ...last, source, pol: 'H' } : { ...blankChannel(), source }),
    );
  }

  /** Takes the place of blank rows, and of those that the same variable filled before. */
  private addAxis(added: ChannelDraft[]): void {
    const variableOf = ({ source }: ChannelDraft): string => source.replace(/\[[^[]*$/, '');
    const kept = this.draft.channels.filter((one) => one.source && variableOf(one) !== variableOf(added[0]));
    this.change(() => (this.draft.channels = [...kept, ...added]));
  }

  override render(): TemplateResult {
    return html`
      ${this.renderFields()}
      <tp-channel-axis
        .sources=${this.sources}
        @value=${({ detail }: ValueEvent<ChannelDraft[]>) => this.addAxis(detail)}
      ></tp-channel-axis>
      <table class="mapping-channels" aria-label="Channels">
        <thead>
          <tr>
            <th scope="col">Tb</th>
            <th scope="col">Frequency <span class="unit">(GHz)</span></th>
            <th scope="col">Polarisation</th>
            <th scope="col">Its own incidence angle</th>
            <th scope="col"><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          ${this.draft.channels.map((channel, index) => this.renderChannel(channel, index))}
        </tbody>
      </table>
      <div><button type="button" @click=${this.addChannel}>Add a channel</button></div>
    `;
  }
}
