import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Run } from '../../science/calibration/run';
import type { RunSettings } from '../../science/calibration/settings';
import { CATALOGUE } from '../../science/sensors/catalogue';
import type { Campaign, SensorDesign } from '../../science/simulator/campaign';
import { LESSONS } from '../../science/simulator/lessons';
import { catalogueInstrument } from '../../science/orbits/platforms';
import { resolveSensor, type SimulatedSensor } from '../../science/simulator/sensor';
import { tiepoint } from '../../workbench/tiepoint';
import {
  changedBadge,
  download,
  emptyState,
  errorMessage,
  fold,
  formatCountOf,
  isCancellation,
  LightElement,
  notice,
  outOfDate,
  UrlState,
  type ValueEvent,
} from '../kit';
import { currentRoute, navigate } from '../kit/route';
import { paramChanges, readParams } from '../kit/url-state';
import { contents, refreshContents } from '../shell/contents';
import { filesChangedSince, settingsChangedSince } from '../shell/currency';
import { runCaption, shortId } from '../shell/run-names';
import { chooseSensors, paramsOf, settingsFor } from '../shell/settings';
import { campaignChanges, ROLES } from './campaign-changes';
import { faultControls } from './fault-controls';
import './result';
import './sensor-editor';
import { spanControls } from './span-controls';

const TARGET = 1;
const DEFAULTS: Campaign = {
  region: undefined,
  sessions: undefined,
  otherWorld: undefined,
  ...LESSONS[0].campaign,
};

/** The run on show, and what its campaign changed from the defaults. A link from before that was kept has only the run. */
const MADE: { run: string; from?: Partial<Campaign> } = { run: '', from: undefined };

/** The page's own settings, for the simulated sensors. A campaign that sets its own time window is paired within it. */
function settingsOf({ maxMinutes }: Campaign, [reference, target, via]: (string | undefined)[]): RunSettings {
  const settings = settingsFor(reference ?? '', target ?? '', via);
  return maxMinutes === DEFAULTS.maxMinutes ? settings : { ...settings, maxMinutes };
}

function isRedesigned({ orbit, scan, noiseScale, channels }: SensorDesign, usual?: SensorDesign): boolean {
  const hasOwnChannels =
    channels !== undefined && JSON.stringify(channels) !== JSON.stringify(usual?.channels);
  return hasOwnChannels || (orbit ?? scan ?? noiseScale) !== undefined;
}

function ownParts(campaign: Campaign): Partial<Campaign> {
  const isOwn = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(DEFAULTS[key as keyof Campaign]);
  return Object.fromEntries(
    Object.entries(campaign)
      .filter(isOwn)
      .map(([key, value]) => [key, value ?? null]),
  );
}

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
  /** What the last button gave. It shows only while the form holds the campaign that it was about. */
  @state() private outcome?: { campaign: string; content: unknown };

  constructor() {
    super();
    contents.watch(this);
  }

  private async perform(action: (campaign: Campaign) => Promise<string | undefined>): Promise<void> {
    [this.busy, this.outcome] = [true, undefined];
    const campaign = this.campaign.value;
    const content = await action(campaign).then(
      (message) => message && notice('info', message),
      (error) =>
        isCancellation(error) ? notice('info', 'Cancelled.') : notice('error', errorMessage(error)),
    );
    [this.busy, this.outcome] = [false, { campaign: JSON.stringify(campaign), content }];
  }

  private readonly runSimulation = (): Promise<void> =>
    this.perform(async (campaign) => {
      const { sensors } = await tiepoint.simulateCampaign(campaign);
      const run = await tiepoint.calibrate(settingsOf(campaign, sensors));
      await refreshContents();
      const made = paramChanges('sim', MADE, { run: run.id, from: ownParts(campaign) });
      navigate(
        currentRoute().view,
        { ...made, ...(this.isConnected && { ...paramsOf(run.settings), run: run.id }) },
        { replace: true },
      );
      return undefined;
    });

  private readonly addOrbits = (): Promise<void> =>
    this.perform(async (campaign) => {
      const { files, sensors } = await tiepoint.simulateCampaign(campaign);
      await refreshContents();
      if (this.isConnected) chooseSensors(sensors[0], sensors[1], sensors[2] ?? '');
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

  private renderResult(run: Run, from?: Partial<Campaign>): TemplateResult {
    const [campaign, { reference, target, via }] = [this.campaign.value, run.settings];
    const changes = [
      ...(from
        ? campaignChanges({ ...DEFAULTS, ...from }, campaign).map(
            ({ label, from = 'not set', to = 'not set' }) => `${label}: was ${from}, is now ${to}`,
          )
        : ['The form may have changed: this link does not say which simulation made the result.']),
      ...settingsChangedSince(run, settingsOf(campaign, [reference, target, via])),
      ...filesChangedSince(run),
    ];
    const again = html`<button class="small" ?disabled=${this.busy} @click=${this.runSimulation}>
      Bring up to date
    </button>`;
    return html`${outOfDate(changes, again)}
      <tp-simulated-result
        data-caption=${runCaption(run)}
        data-file-tag=${shortId(run)}
        .run=${run}
      ></tp-simulated-result>`;
  }

  private renderForm(campaign: Campaign, sensors: SimulatedSensor[]): TemplateResult {
    const made = readParams('sim', MADE);
    const run = contents.value.runs.find(({ id }) => id === made.run);
    return html`<div class="with-sidebar">
      <aside class="sidebar" aria-label="Simulation settings">
        ${this.renderLessons()} ${ROLES.map((role, index) => this.renderChoice(role, index))}
        ${fold(
          'Span and sampling',
          campaignChanges({ ...DEFAULTS, sensors: [] }, { ...campaign, sensors: [] }).length > 0,
          spanControls(campaign, DEFAULTS, (patch) => this.campaign.set(patch)),
        )}
        ${fold(
          'Faults of the target',
          JSON.stringify(campaign.sensors[TARGET].faults) !== JSON.stringify(DEFAULTS.sensors[TARGET].faults),
          faultControls(campaign.sensors[TARGET], sensors[TARGET], (design) =>
            this.setSensor(TARGET, design),
          ),
          true,
        )}
      </aside>
      <div class="stack">
        <div class="row">
          <button class="primary" ?disabled=${this.busy} @click=${this.runSimulation}>Run simulation</button>
          <button ?disabled=${this.busy} @click=${this.addOrbits}>Only add the orbits</button>
          <button ?disabled=${this.busy} @click=${this.saveOrbits}>Save orbits as CSV</button>
        </div>
        ${this.outcome?.campaign === JSON.stringify(campaign) ? this.outcome.content : nothing}
        ${
          run
            ? this.renderResult(run, made.from)
            : emptyState(
                'Plant a fault, then find it',
                'Run simulation makes the orbits, calibrates the target with the Calibration view’s settings, and shows what was found beside what was planted.',
              )
        }
        ${campaign.sensors.map(
          (design, index) =>
            html`<details class="card">
              <summary>
                ${ROLES[index]}: orbit, scan and channels of ${design.name}
                ${changedBadge(isRedesigned(design, DEFAULTS.sensors[index]))}
              </summary>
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
