import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Run } from '../../science/calibration/run';
import { tiepoint } from '../../workbench/tiepoint';
import { attempt, download, LightElement, RouteWatcher, type ValueEvent } from '../kit';
import { calibrating, currentFailure, keepAndCalibrate } from './calibrating';
import { currentRun } from './currency';
import { runFileName, runName } from './run-names';
import { contents } from './contents';
import { intake, takeExample, takeFiles } from './drops';
import { chooseSensors, storedSettings, triedModel } from './settings';

async function exportBiases(run: Run): Promise<void> {
  download(await tiepoint.exportCsv(run.id, 'biases'), runFileName('biases', run, 'csv'));
}

/** The whole job, from left to right: files, the two sensors, the calibration, its CSV. */
@customElement('tp-job-bar')
export class JobBar extends LightElement {
  constructor() {
    super();
    new RouteWatcher(this);
    for (const shared of [contents, intake, calibrating]) shared.watch(this);
  }

  private onPicked(event: Event): void {
    const input = event.target as HTMLInputElement;
    const files = [...(input.files ?? [])];
    // Otherwise picking the same file again would fire no event.
    input.value = '';
    if (files.length > 0) void takeFiles(files);
  }

  private renderSensors(): TemplateResult {
    const { reference, target } = storedSettings();
    const labels = contents.value.sensors.map(({ label }) => label);
    const select = (name: string, value: string, choose: (label: string) => void): TemplateResult =>
      html`<tp-select
        label=${name}
        .options=${value ? labels : [{ value: '', label: 'None loaded' }]}
        .value=${value}
        ?disabled=${labels.length < 2}
        @value=${({ detail }: ValueEvent<string>) => choose(detail)}
      ></tp-select>`;
    // Choosing the other role's sensor swaps the two.
    return html`
      ${select('Reference', reference, (label) => chooseSensors(label, label === target ? reference : target))}
      ${select('Target', target, (label) => chooseSensors(label === reference ? target : reference, label))}
    `;
  }

  override render(): TemplateResult {
    const { sensors, fault } = contents.value;
    const { pending, makingExample } = intake.value;
    const { busy } = calibrating.value;
    const run = triedModel() || currentFailure() || pending > 0 ? undefined : currentRun();
    return html`
      <label class="file-picker">
        Add files…
        <input type="file" multiple @change=${this.onPicked} />
      </label>
      <button ?disabled=${makingExample || fault !== undefined} @click=${takeExample}>Load example</button>
      <div class="job-sensors">${this.renderSensors()}</div>
      <button class="primary" ?disabled=${sensors.length < 2 && pending === 0} @click=${keepAndCalibrate}>
        Calibrate
      </button>
      <button
        title=${run ? runName(run) : 'Press Calibrate first: no result belongs to the controls.'}
        ?disabled=${!run || busy}
        @click=${() => run && attempt(() => exportBiases(run))}
      >
        Export CSV
      </button>
    `;
  }
}
