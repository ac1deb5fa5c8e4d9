import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { ListedMapping } from '../../engine/files/mappings';
import { definedChannels, type SensorDefinition } from '../../science/sensors/definition';
import { tiepoint } from '../../workbench/tiepoint';
import { attempt, confirmAction, download, fileStem, LightElement, Loader, type TableColumn } from '../kit';
import { showMapping } from './reading-dialog';
import { showSensorEditor } from './sensor-dialog';

function describeAnswers({ options: { mapping = {}, channels = {}, ...texts } }: ListedMapping): string {
  const words = (option: string): string => option.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return [
    ...Object.entries(texts).map(([option, answer]) => `${words(option)}: ${answer}`),
    ...Object.entries(mapping).flatMap(([key, source]) =>
      source && source !== key ? `${source} as ${key.replace(/^tb_/, '')}` : [],
    ),
    ...Object.entries(channels).map(([readAs, name]) =>
      name ? `${readAs} as ${name}` : `without ${readAs}`,
    ),
  ].join(' · ');
}

const seriesOf = ({ series }: ListedMapping): string => (series === undefined ? 'Any name' : `${series}…`);

function actions(
  edit: () => Promise<void>,
  save: () => Promise<void>,
  verb: string,
  remove: () => Promise<void>,
): TemplateResult {
  return html`<div class="file-actions">
    <button class="small quiet" @click=${() => attempt(edit)}>Edit</button>
    <button class="small quiet" @click=${() => attempt(save)}>Export</button>
    <button class="small quiet" @click=${() => attempt(remove)}>${verb}</button>
  </div>`;
}

async function forget({ id, example }: ListedMapping): Promise<void> {
  const title = `Forget the mapping of ${example ?? 'these columns'}?`;
  const message = 'Later files are asked again. Those that are loaded stay as they were read.';
  if (await confirmAction({ title, message, action: 'Forget' })) await tiepoint.forgetMapping(id);
}

async function removeSensor({ name }: SensorDefinition): Promise<void> {
  const message = 'Files that were read with it keep their own copy.';
  if (await confirmAction({ title: `Delete ${name}?`, message, action: 'Delete' }))
    await tiepoint.removeDefinedSensor(name);
}

const MAPPING_COLUMNS: TableColumn<ListedMapping>[] = [
  {
    header: 'Series',
    cell: (saved) =>
      html`${seriesOf(saved)}
        <div class="field-note">${saved.example}</div>`,
  },
  { header: 'Answers', value: describeAnswers },
  { header: 'Loaded files', value: ({ fileIds }) => fileIds.length },
  {
    header: 'Actions',
    numeric: true,
    cell: (saved) =>
      actions(
        () => showMapping(saved),
        async () =>
          download(
            await tiepoint.exportMapping(saved.id),
            `${fileStem(`mapping ${saved.series ?? ''}`)}.json`,
          ),
        'Forget',
        () => forget(saved),
      ),
  },
];

const SENSOR_COLUMNS: TableColumn<SensorDefinition>[] = [
  { header: 'Name', value: ({ name }) => name },
  { header: 'Scan', value: ({ scanAltitudeKm }) => (scanAltitudeKm ? 'Cross-track' : 'Conical') },
  {
    header: 'Channels',
    value: (sensor) =>
      definedChannels(sensor)
        .map(({ name }) => name)
        .join(' '),
  },
  {
    header: 'Actions',
    numeric: true,
    cell: (sensor) =>
      actions(
        () => showSensorEditor(sensor),
        async () =>
          download(
            await tiepoint.exportDefinedSensor(sensor.name),
            `${fileStem(`sensor ${sensor.name}`)}.json`,
          ),
        'Delete',
        () => removeSensor(sensor),
      ),
  },
];

/** The saved mappings and the user's own sensors, which outlive the files. */
@customElement('tp-saved-lists')
export class SavedLists extends LightElement {
  private readonly lists = new Loader(
    this,
    () => true,
    () => Promise.all([tiepoint.mappings(), tiepoint.definedSensors()]),
    { topics: ['files'], live: true },
  );

  override render(): TemplateResult {
    const [mappings, sensors] = this.lists.value ?? [[], []];
    return html`
      ${mappings.length > 0 ? html`<tp-table label="Saved mappings" no-csv page-size="10" .columns=${MAPPING_COLUMNS} .rows=${mappings}></tp-table>` : nothing}
      ${sensors.length > 0 ? html`<tp-table label="Your own sensors" no-csv page-size="10" .columns=${SENSOR_COLUMNS} .rows=${sensors}></tp-table>` : nothing}
      <p class="muted">
        Is a radiometer missing from the catalogue?
        <button class="link" @click=${() => attempt(() => showSensorEditor())}>Define a sensor</button>, or
        drop one that was exported.
      </p>
    `;
  }
}
