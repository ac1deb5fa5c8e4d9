import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { CATALOGUE } from '../../science/sensors/catalogue';
import type { Campaign, SensorDesign } from '../../science/simulator/campaign';
import { LESSONS } from '../../science/simulator/lessons';
import { catalogueInstrument } from '../../science/orbits/platforms';
import { resolveSensor, type SimulatedSensor } from '../../science/simulator/sensor';
import { tiepoint } from '../../workbench/tiepoint';
import {
  download,
  emptyState,
  errorMessage,
  formatCountOf,
  isCancellation,
  LightElement,
  notice,
  UrlState,
  type ValueEvent,
} from '../kit';
import { currentRoute, navigate } from '../kit/route';
import { contents, refreshContents } from '../shell/contents';
import { faultControls } from './fault-controls';
import './result';
import './sensor-editor';
import { spanControls } from './span-controls';

const ROLES = ['Reference', 'Target', 'Transfer standard'];
const TARGET = 1;
const RUN_PARAM = 'sim.run';
const DEFAULTS: Campaign = {
  region: undefined,
  sessions: undefined,
  otherWorld: undefined,
  ...LESSONS[0].campaign,
};

/** Where a user-defined sensor starts. */
const OWN_SENSOR: SensorDesign = {
  name: 'My imager',
  channels: [10.65, 18.7, 23.8, 36.5].flatMap((ghz) => [
    { ghz, pol: 'V' },
    { ghz, pol: 'H' },
  ]),
};

@customElement('tp-simulator-view')
export default class SimulatorView extends LightElement {
  private readonly campaign = new UrlState(this, 'sim', DEFAULTS);
  @state() private busy = false;
  @state() private outcome: unknown = nothing;

  constructor() {
    super();
    contents.watch(this);
  }

  private async perform(action: (campaign: Campaign) => Promise<string | undefined>): Promise<void> {
    [this.busy, this.outcome] = [true, nothing];
    try {
      const message = await action(this.campaign.value);
      if (message) this.outcome = notice('info', message);
    } catch (error) {
      if (!isCancellation(error)) this.outcome = notice('error', errorMessage(error));
    }
    this.busy = false;
  }

  private readonly runSimulation = (): Promise<void> =>
    this.perform(async (campaign) => {
      const [reference, target, via] = (await tiepoint.simulateCampaign(campaign)).sensors;
      const run = await tiepoint.calibrate({ reference, target, via, maxMinutes: campaign.maxMinutes });
      await refreshContents();
      navigate(currentRoute().view, { [RUN_PARAM]: run.id }, { replace: true });
      return undefined;
    });

  private readonly addOrbits = (): Promise<void> =>
    this.perform(async (campaign) => {
      const { files, sensors } = await tiepoint.simulateCampaign(campaign);
      return `The Files view now has ${formatCountOf(files.length, 'orbit')} of ${sensors.join(' and ')}.`;
    });

  private readonly saveOrbits = (): Promise<void> =>
    this.perform(async (campaign) => {
      download(await tiepoint.exportCampaign(campaign), 'simulated-orbits.zip');
      return undefined;
    });

  private setSensor(index: number, design?: SensorDesign): void {
    this.campaign.set({
      sensors: this.campaign.value.sensors.toSpliced(index, 1, ...(design ? [design] : [])),
    });
  }

  private renderChoice(role: string, index: number): TemplateResult {
    const design: SensorDesign | undefined = this.campaign.value.sensors[index];
    const options = [
      ...(index > TARGET ? [{ value: '', label: 'None' }] : []),
      ...CATALOGUE.map(({ name }) => name),
      { value: 'own', label: 'User-defined' },
    ];
    // Offsets name channels, so they do not carry over to another sensor. The other faults do.
    const faults = { ...design?.faults, offsetsK: undefined };
    const choose = ({ detail: name }: ValueEvent<string>): void =>
      this.setSensor(index, name ? { ...(name === 'own' ? OWN_SENSOR : { name }), faults } : undefined);
    const value = design ? (catalogueInstrument(design.name)?.name ?? 'own') : '';
    return html`<tp-select
      label="Simulated ${role.toLowerCase()}"
      .options=${options}
      .value=${value}
      @value=${choose}
    ></tp-select>`;
  }

  private renderLessons(): TemplateResult {
    const now = JSON.stringify(this.campaign.value);
    const current = LESSONS.find(({ campaign }) => JSON.stringify({ ...DEFAULTS, ...campaign }) === now);
    const options = [...LESSONS.map(({ label }) => label), { value: '', label: 'Your own', disabled: true }];
    const choose = ({ detail }: ValueEvent<string>): void =>
      this.campaign.set({ ...DEFAULTS, ...LESSONS.find(({ label }) => label === detail)?.campaign });
    return html`<tp-select
      label="Start from"
      .options=${options}
      .value=${current?.label ?? ''}
      @value=${choose}
    ></tp-select>`;
  }

  private renderForm(campaign: Campaign, sensors: SimulatedSensor[]): TemplateResult {
    const run = contents.value.runs.find(({ id }) => id === currentRoute().params.get(RUN_PARAM));
    return html`<div class="with-sidebar">
      <aside class="sidebar" aria-label="Simulation settings">
        ${this.renderLessons()} ${ROLES.map((role, index) => this.renderChoice(role, index))}
        <details>
          <summary>Span and sampling</summary>
          ${spanControls(campaign, DEFAULTS, (patch) => this.campaign.set(patch))}
        </details>
        <details open>
          <summary>Faults of the target</summary>
          ${faultControls(campaign.sensors[TARGET], sensors[TARGET], (design) => this.setSensor(TARGET, design))}
        </details>
      </aside>
      <div class="stack">
        <div class="row">
          <button class="primary" ?disabled=${this.busy} @click=${this.runSimulation}>Run simulation</button>
          <button ?disabled=${this.busy} @click=${this.addOrbits}>Only add the orbits</button>
          <button ?disabled=${this.busy} @click=${this.saveOrbits}>Save orbits as CSV</button>
        </div>
        ${this.outcome}
        ${
          run
            ? html`<tp-simulated-result .run=${run}></tp-simulated-result>`
            : emptyState(
                'Plant a fault, then find it',
                'Run simulation makes the orbits, calibrates the target with the default settings, and shows what was found beside what was planted.',
              )
        }
        ${campaign.sensors.map(
          (design, index) =>
            html`<details class="card">
              <summary>${ROLES[index]}: orbit, scan and channels of ${design.name}</summary>
              <tp-sensor-editor
                class="stack"
                .design=${design}
                @value=${(event: ValueEvent<SensorDesign>) => this.setSensor(index, event.detail)}
              ></tp-sensor-editor>
            </details>`,
        )}
      </div>
    </div>`;
  }

  override render(): TemplateResult {
    const campaign = this.campaign.value;
    try {
      if (!ROLES[campaign.sensors.length - 1] || !campaign.sensors[TARGET])
        throw new Error('It needs two or three sensors.');
      return this.renderForm(campaign, campaign.sensors.map(resolveSensor));
    } catch (error) {
      const reset = html`<button class="small" @click=${() => this.campaign.reset()}>Start afresh</button>`;
      return notice(
        'error',
        html`The simulation in this link cannot be used. ${errorMessage(error)} ${reset}`,
      );
    }
  }
}
