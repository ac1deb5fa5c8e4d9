import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { FileReading } from '../../engine/files/readings';
import type { ColumnReading } from '../../formats/how-read';
import type { Quantity } from '../../formats/read-options';
import { QUANTITIES } from '../../formats/readers/table/quantities';
import { CATALOGUE, findInstrument } from '../../science/sensors/catalogue';
import { findDefinition, type SensorDefinition } from '../../science/sensors/definition';
import { fieldLabel } from '../file-questions/mapping-draft';
import '../file-questions/mapping-editor';
import { LightElement, MISSING, type Choice } from '../kit';
import type { ReadingDraft } from './reading-draft';

const DATE_ORDERS: Choice[] = [
  { value: '', label: 'As the dates show' },
  { value: 'dmy', label: 'Day, month, year' },
  { value: 'mdy', label: 'Month, day, year' },
  { value: 'ymd', label: 'Year, month, day' },
];

const typed = (event: Event): string => (event.target as HTMLInputElement).value;

function passbandText({ ghz, sidebandGhz, bandwidthMhz }: FileReading['channels'][number]): string {
  if (!ghz) return MISSING;
  return `${ghz}${sidebandGhz ? ` ± ${sidebandGhz}` : ''} GHz${bandwidthMhz ? `, ${bandwidthMhz} MHz wide` : ''}`;
}

/** Shows how a swath was read, or what a saved mapping says, and edits `draft` in place. */
@customElement('tp-reading-form')
export class ReadingForm extends LightElement {
  @property({ attribute: false }) draft!: ReadingDraft;
  @property({ attribute: false }) definitions: SensorDefinition[] = [];

  private change(edit: () => unknown): void {
    edit();
    this.requestUpdate();
  }

  private renderSelect(option: string, label: string, choices: Choice[]): TemplateResult {
    const { answers } = this.draft;
    return html`<select
      aria-label=${label}
      @change=${(event: Event) => this.change(() => (answers[option] = typed(event)))}
    >
      ${choices.map(({ value, label: text }) => html`<option value=${value} .selected=${live(value === (answers[option] ?? ''))}>${text}</option>`)}
    </select>`;
  }

  private renderText(option: string, label: string, placeholder: string, then?: () => void): TemplateResult {
    const { answers } = this.draft;
    const onTyped = (event: Event): void =>
      this.change(() => {
        answers[option] = typed(event);
        then?.();
      });
    return html`<label class="stack tight"
      >${label}<input placeholder=${placeholder} .value=${answers[option] ?? ''} @input=${onTyped}
    /></label>`;
  }

  private renderSensor(): TemplateResult {
    const { answers, before, reading } = this.draft;
    const names = new Set([...this.definitions, ...CATALOGUE].map(({ name }) => name));
    if (before.instrument && before.instrument !== 'none') names.add(before.instrument);
    const choices = [
      ...(reading.sensor ? [] : [{ value: '', label: 'As the label says' }]),
      { value: 'none', label: 'Not in the catalogue' },
      ...[...names].map((name) => ({ value: name, label: name })),
    ];
    const followLabel = (): void => {
      const named = findDefinition(answers.sensor, this.definitions) ?? findInstrument(answers.sensor);
      if (named && reading.columns) answers.instrument = named.name;
    };
    return html`<div class="reading-fields">
      ${this.renderText('sensor', 'Sensor label', 'As the file says', followLabel)}
      <label class="stack tight">Instrument ${this.renderSelect('instrument', 'Instrument', choices)}</label>
      <p class="field-note">
        The instrument gives passbands, noise, nominal angles, and the meaning of a short name such as 19H.
      </p>
    </div>`;
  }

  private renderChannels(): TemplateResult | typeof nothing {
    const { reading, names } = this.draft;
    if (reading.channels.length === 0) return nothing;
    const otherPol = (name: string): string => name.replace(/[VH]/, (pol) => (pol === 'V' ? 'H' : 'V'));
    // A band with one polarisation has nothing to be swapped with.
    const swap = (): void =>
      this.change(
        () =>
          (this.draft.names = names.map((name) => (names.includes(otherPol(name)) ? otherPol(name) : name))),
      );
    const sourceOf = (readAs: string): string =>
      reading.columns?.find(({ channel }) => channel === readAs)?.source ?? readAs;
    return html`<div class="row">
        <h3 class="figure-title">Channels</h3>
        <button type="button" class="small" @click=${swap}>Swap V and H</button>
      </div>
      <table class="reading-table" aria-label="Channels as read">
        <thead>
          <tr>
            <th scope="col">In the file</th>
            <th scope="col">Passband in use</th>
            <th scope="col">Read as</th>
          </tr>
        </thead>
        <tbody>
          ${reading.channels.map(
            (channel, at) =>
              html`<tr>
                <td>${sourceOf(channel.readAs)}</td>
                <td>${passbandText(channel)}</td>
                <td>
                  <input
                    aria-label="Channel of ${sourceOf(channel.readAs)}"
                    placeholder="Left out"
                    .value=${live(names[at])}
                    @input=${(event: Event) => this.change(() => (names[at] = typed(event)))}
                  />
                </td>
              </tr>`,
          )}
        </tbody>
      </table>`;
  }

  /** One row for each quantity, since one answer gives the unit of all its columns. */
  private renderColumns(): TemplateResult | typeof nothing {
    const groups = new Map<string, ColumnReading[]>();
    for (const column of this.draft.reading.columns ?? []) {
      const [meaning] = column.key.split('_');
      groups.set(meaning, [...(groups.get(meaning) ?? []), column]);
    }
    if (groups.size === 0) return nothing;
    const rows = [...groups].map(([meaning, columns]) => {
      const title = meaning === 'tb' ? 'Tb' : fieldLabel(meaning);
      const units = QUANTITIES[meaning as Quantity]?.units.map(({ name, label }) => ({ value: name, label }));
      const choices = units && [
        ...(this.draft.reading.sensor ? [] : [{ value: '', label: 'As the file says' }]),
        ...units,
      ];
      return html`<tr>
        <td>${[...new Set(columns.map(({ source }) => source))].join(', ')}</td>
        <td>${title}</td>
        <td>${choices ? this.renderSelect(`${meaning}Unit`, `Unit of ${title}`, choices) : nothing}</td>
      </tr>`;
    });
    return html`<h3>Columns</h3>
      <table class="reading-table" aria-label="Columns as read">
        <thead>
          <tr>
            <th scope="col">In the file</th>
            <th scope="col">Holds</th>
            <th scope="col">Unit</th>
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>`;
  }

  private renderTableParts(sources: string[]): TemplateResult {
    const { draft } = this;
    return html`<div class="reading-fields">
        <label class="stack tight"
          >Date order ${this.renderSelect('dateOrder', 'Date order', DATE_ORDERS)}</label
        >
        ${this.renderText('timeUnit', 'Times as numbers count', 'seconds since 2000-01-01')}
        ${this.renderText('utcOffset', 'Times with no zone are at UTC', '+00:00')}
      </div>
      <details
        ?open=${draft.isRemapping}
        @toggle=${(event: Event) => this.change(() => (draft.isRemapping = (event.target as HTMLDetailsElement).open))}
      >
        <summary>Choose the columns anew</summary>
        ${draft.isRemapping ? html`<tp-mapping-editor class="stack" .sources=${sources} .draft=${draft.mapping}></tp-mapping-editor>` : nothing}
      </details>`;
  }

  override render(): TemplateResult {
    const { sources } = this.draft.reading;
    return html`${this.renderSensor()} ${this.renderChannels()} ${this.renderColumns()}
    ${sources ? this.renderTableParts(sources) : nothing}`;
  }
}
