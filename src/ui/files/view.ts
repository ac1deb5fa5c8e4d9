import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { FileReport } from '../../store/file-record';
import { tiepoint } from '../../workbench/tiepoint';
import {
  formatBias,
  formatSpan,
  LightElement,
  Loader,
  notice,
  RouteWatcher,
  SIGN_CONVENTION,
  simulatedBadge,
  viewHref,
  type TableColumn,
} from '../kit';
import { contents, type Sensor } from '../shell/contents';
import { currentRun } from '../shell/currency';
import { intake } from '../shell/drops';
import { storedSettings } from '../shell/settings';
import { askToRelabel, askToRemove } from './actions';
import { fileRows } from './file-rows';
import './file-table';
import './files.css';
import './saved-lists';
import { defineLoadedSensor } from './sensor-dialog';
import { welcome } from './welcome';

function sensorColumns(files: FileReport[]): TableColumn<Sensor>[] {
  const { reference, target, via } = storedSettings();
  const roleOf = (label: string): string =>
    label === reference ? 'Reference' : label === target ? 'Target' : label === via ? 'Transfer' : '';
  const filesOf = (label: string): FileReport[] =>
    files.filter(({ sensor, status }) => sensor === label && status === 'ok');
  return [
    {
      header: 'Sensor',
      cell: ({ label, simulated }) => html`<b>${label}</b> ${simulatedBadge(simulated, label)}`,
    },
    {
      header: 'Instrument',
      value: ({ instrument, definition }) => instrument ?? definition ?? 'Not in the catalogue',
    },
    { header: 'Role', value: ({ label }) => roleOf(label) },
    { header: 'Time', unit: 'UTC', value: ({ start, end }) => formatSpan(start, end) },
    { header: 'Files', value: (sensor) => sensor.files },
    { header: 'Channels', value: ({ channels }) => channels.length },
    {
      header: 'All its files',
      numeric: true,
      cell: ({ label, instrument, definition, simulated, channels }) => html`
        ${(instrument ?? definition) || simulated ? nothing : html`<button class="small quiet" @click=${() => defineLoadedSensor({ label, channels })}>Define</button>`}
        <button class="small quiet" @click=${() => askToRelabel(filesOf(label))}>Relabel</button>
        <button class="small quiet" @click=${() => askToRemove(filesOf(label))}>Remove</button>
      `,
    },
  ];
}

function nextStep(): TemplateResult | typeof nothing {
  const { sensors, loaded } = contents.value;
  const run = currentRun();
  if (run) {
    const usable = run.channels.filter(({ n }) => n > 0);
    return html`<section class="card stack tight">
      <h2>
        <a href=${viewHref('calibration')}
          >Result: ${run.settings.target} against ${run.settings.reference}</a
        >
        ${simulatedBadge(run.simulated)}
      </h2>
      <ul class="latest-biases">
        ${usable.map(({ name, deltaK, uncertaintyK }) => html`<li><b>${name}</b> ${formatBias(deltaK, uncertaintyK)} K</li>`)}
      </ul>
      <p class="field-note">${SIGN_CONVENTION}</p>
    </section>`;
  }
  if (!loaded || intake.value.pending > 0) return nothing;
  if (sensors.length > 1)
    return notice('info', 'Check the reference and the target in the bar above, then press Calibrate.');
  return notice(
    'info',
    `A calibration needs two sensors. Drop orbits of ${sensors.length ? 'a second one' : 'both'}, from the same hours.`,
  );
}

@customElement('tp-files-view')
export default class FilesView extends LightElement {
  private readonly files = new Loader(
    this,
    () => true,
    () => tiepoint.files(),
    { topics: ['files'], live: true },
  );

  constructor() {
    super();
    new RouteWatcher(this);
    contents.watch(this);
    intake.watch(this);
  }

  override render(): TemplateResult | typeof nothing {
    const { value: files = [], error, loading } = this.files;
    const { sensors, fault } = contents.value;
    const { reports } = intake.value;
    if (loading && !this.files.value) return nothing;
    if (files.length === 0) {
      return html`${error && !fault ? notice('error', error) : nothing} ${currentRun() && nextStep()}
        ${welcome(intake.value.makingExample)} <tp-saved-lists class="stack"></tp-saved-lists>`;
    }
    return html`
      ${nextStep()}
      ${
        sensors.length > 0
          ? html`<tp-table
              label="Sensors"
              no-csv
              .columns=${sensorColumns(files)}
              .rows=${sensors}
            ></tp-table>`
          : nothing
      }
      <tp-file-table
        class="card stack tight"
        .rows=${guard([files, reports], () => fileRows(files, reports))}
      ></tp-file-table>
      <tp-saved-lists class="stack"></tp-saved-lists>
      <p class="muted">Drop more files or folders anywhere. They stay on this machine.</p>
    `;
  }
}
