import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import {
  DEFINED_CHANNEL_LIMITS,
  definitionKey,
  type DefinedChannel,
  type SensorDefinition,
} from '../../science/sensors/definition';
import { tiepoint } from '../../workbench/tiepoint';
import { showForm } from '../file-questions/form-dialog';
import { attempt } from '../kit';

type NumberKey = keyof typeof DEFINED_CHANNEL_LIMITS;
type Row = Partial<DefinedChannel> & Pick<DefinedChannel, 'pol'>;

export interface SensorDraft {
  name: string;
  scanAltitudeKm?: number;
  channels: Row[];
}

const NUMBERS = Object.keys(DEFINED_CHANNEL_LIMITS) as NumberKey[];

function numberTyped(event: Event): number | undefined {
  const { valueAsNumber } = event.target as HTMLInputElement;
  return Number.isNaN(valueAsNumber) ? undefined : valueAsNumber;
}

function renderRow(row: Row, at: number, remove: () => void): TemplateResult {
  const cell = (key: NumberKey): TemplateResult => {
    const { label, range } = DEFINED_CHANNEL_LIMITS[key];
    return html`<td>
      <input
        type="number"
        step="any"
        min=${range[0]}
        max=${range[1]}
        ?required=${key === 'ghz'}
        aria-label="Channel ${at + 1} ${label.toLowerCase()}"
        .value=${live(String(row[key] ?? ''))}
        @input=${(event: Event) => (row[key] = numberTyped(event))}
      />
    </td>`;
  };
  return html`<tr>
    ${cell('ghz')}
    <td>
      <select
        aria-label="Channel ${at + 1} polarisation"
        @change=${(event: Event) => (row.pol = (event.target as HTMLSelectElement).value as Row['pol'])}
      >
        ${['V', 'H'].map((pol) => html`<option .selected=${live(pol === row.pol)}>${pol}</option>`)}
      </select>
    </td>
    ${NUMBERS.slice(1).map(cell)}
    <td>
      <button type="button" class="small quiet" aria-label="Remove channel ${at + 1}" @click=${remove}>
        Remove
      </button>
    </td>
  </tr>`;
}

function renderDraft(draft: SensorDraft, redraw: () => void): TemplateResult {
  const { channels } = draft;
  const heading = (key: NumberKey): TemplateResult =>
    html`<th scope="col">
      ${DEFINED_CHANNEL_LIMITS[key].label} <span class="unit">(${DEFINED_CHANNEL_LIMITS[key].unit})</span>
    </th>`;
  const add = (): void => {
    const last = channels.at(-1);
    channels.push(last?.pol === 'V' ? { ...last, pol: 'H' } : { pol: 'V', eiaDeg: last?.eiaDeg });
    redraw();
  };
  const remove = (at: number) => (): void => {
    channels.splice(at, 1);
    redraw();
  };
  return html`<div class="reading-fields">
      <label class="stack tight"
        >Name<input
          required
          maxlength="80"
          .value=${draft.name}
          @input=${(event: Event) => (draft.name = (event.target as HTMLInputElement).value)}
      /></label>
      <label class="stack tight"
        >Altitude, if cross-track (km)<input
          type="number"
          step="any"
          min="200"
          max="2000"
          placeholder="Conical"
          .value=${String(draft.scanAltitudeKm ?? '')}
          @input=${(event: Event) => (draft.scanAltitudeKm = numberTyped(event))}
      /></label>
      <p class="field-note">
        It serves every file whose label has this name. Only the frequencies are required.
      </p>
    </div>
    <table class="reading-table" aria-label="Channels of the sensor">
      <thead>
        <tr>
          ${heading('ghz')}
          <th scope="col">Polarisation</th>
          ${NUMBERS.slice(1).map(heading)}
          <th scope="col"><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        ${channels.map((row, at) => renderRow(row, at, remove(at)))}
      </tbody>
    </table>
    <div><button type="button" @click=${add}>Add a channel</button></div>`;
}

/** `from` is a definition to edit, or what a loaded sensor's files already say. */
export async function showSensorEditor(
  from: SensorDraft | SensorDefinition = { name: '', channels: [{ pol: 'V' }] },
): Promise<void> {
  const draft: SensorDraft = structuredClone(from);
  const isEditing = 'format' in from;
  await showForm({
    title: isEditing ? `Edit ${from.name}` : 'Define a sensor',
    action: 'Save',
    body: (redraw) => renderDraft(draft, redraw),
    async submit() {
      const key = definitionKey(draft.name);
      const isTaken = (await tiepoint.definedSensors()).some(({ name }) => definitionKey(name) === key);
      if (isTaken && !(isEditing && key === definitionKey(from.name)))
        return `A sensor is already defined as ${draft.name}. Edit that one, or choose another name.`;
      const { warnings } = await tiepoint.defineSensor(draft as SensorDefinition);
      return warnings.length > 0 ? `The sensor is saved. ${warnings.join(' ')}` : undefined;
    },
  });
}

export function defineLoadedSensor({
  label,
  channels,
}: {
  label: string;
  channels: DefinedChannel[];
}): Promise<void> {
  const rows = channels.map(({ ghz, sidebandGhz, pol }) => ({ ghz, sidebandGhz, pol }));
  return attempt(() => showSensorEditor({ name: label, channels: rows }));
}
