import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { NetworkOptions } from '../../engine/network/options';
import { PERIODS } from '../../science/analysis/periods';
import { MATCHINGS, type Matching } from '../../science/collocation/screen-settings';
import { tiepoint } from '../../workbench/tiepoint';
import {
  attempt,
  choicesOf,
  emptyState,
  LightElement,
  Loader,
  UrlState,
  viewHref,
  type ValueEvent,
} from '../kit';
import { windowFields, windowOf } from '../kit/window-fields';
import { contents, refreshContents } from '../shell/contents';
import { intake } from '../shell/drops';
import { errorRemedies } from '../shell/error-remedies';
import { describeSettings } from '../shell/run-names';
import { settingsFor, storedSettings } from '../shell/settings';
import './constellation.css';
import './result';

const PERIOD_CHOICES = choicesOf({
  '': 'All the time as one',
  day: 'Each day',
  week: 'Each week',
  month: 'Each month',
  year: 'Each year',
});
const WAYS: Record<Matching, string> = { ...MATCHINGS, ocean: 'Where they meet, or else by state' };

/** `without` lists the sensors left out, so that one added later joins by itself. */
const DEFAULTS = {
  on: false,
  reference: '',
  without: [] as string[],
  period: '',
  matching: '',
  start: '',
  end: '',
};

@customElement('tp-constellation-view')
export default class ConstellationView extends LightElement {
  @state() private makingExample = false;
  private readonly choice = new UrlState(this, 'all', DEFAULTS);
  private readonly found = new Loader(
    this,
    () => (this.choice.value.on && this.targets.length > 0 && this.isSettled ? this.request : undefined),
    (request, call) => tiepoint.calibrateAll({ ...request, ...call }),
    { topics: ['files'] },
  );

  constructor() {
    super();
    contents.watch(this);
    intake.watch(this);
  }

  private get isSettled(): boolean {
    return intake.value.pending === 0 && !this.makingExample;
  }

  private get labels(): string[] {
    return contents.value.sensors.map(({ label }) => label);
  }

  private get reference(): string {
    return this.labels.find((label) => label === this.choice.value.reference) ?? storedSettings().reference;
  }

  private get targets(): string[] {
    return this.labels.filter(
      (label) => label !== this.reference && !this.choice.value.without.includes(label),
    );
  }

  private get request(): NetworkOptions {
    const { reference, targets, choice } = this;
    const shared = Object.entries(settingsFor(reference, '')).filter(
      ([key]) => key !== 'target' && key !== 'via',
    );
    return {
      ...(Object.fromEntries(shared) as NetworkOptions),
      ...windowOf(choice.value),
      targets,
      period: PERIODS.find((period) => period === choice.value.period),
      matching: Object.hasOwn(WAYS, choice.value.matching) ? (choice.value.matching as Matching) : 'ocean',
    };
  }

  private async loadYear(): Promise<void> {
    this.makingExample = true;
    await attempt(async () => {
      const own = (await tiepoint.loadExample({ span: 'year' })).map(({ sensor }) => sensor);
      await refreshContents();
      const without = this.labels.filter((label) => !own.includes(label));
      this.choice.set({ ...DEFAULTS, on: true, reference: own[0], period: 'month', without });
    });
    this.makingExample = false;
  }

  private yearButton(): TemplateResult {
    return html`<button class="link" ?disabled=${this.makingExample} @click=${this.loadYear}>
      Try a simulated year of four sensors
    </button>`;
  }

  private renderControls(): TemplateResult {
    const { choice, reference, request } = this;
    const { without, on } = choice.value;
    const include =
      (label: string) =>
      ({ detail }: ValueEvent<boolean>) =>
        choice.set({ without: detail ? without.filter((other) => other !== label) : [...without, label] });
    const changed = describeSettings({ ...settingsFor(reference, ''), ...windowOf({}), matching: 'ocean' });
    return html`<section class="card stack" aria-label="Choices">
      <div class="fields">
        <tp-select
          label="On the scale of"
          .options=${this.labels}
          .value=${reference}
          @value=${choice.setter('reference')}
        ></tp-select>
        <tp-select
          label="Period"
          .options=${PERIOD_CHOICES}
          .value=${request.period ?? ''}
          @value=${choice.setter('period')}
        ></tp-select>
        <tp-select
          label="Compare"
          .options=${choicesOf(WAYS)}
          .value=${request.matching}
          @value=${choice.setter('matching')}
        ></tp-select>
        ${windowFields(choice.value, (patch) => choice.set(patch))}
      </div>
      <div class="row sensor-choice" role="group" aria-label="Sensors to calibrate">
        ${this.labels
          .filter((label) => label !== reference)
          .map(
            (label) =>
              html`<tp-checkbox
                label=${label}
                .value=${!without.includes(label)}
                @value=${include(label)}
              ></tp-checkbox>`,
          )}
      </div>
      <div class="row">
        <button class=${on ? '' : 'primary'} @click=${() => choice.set({ on: !on, reference })}>
          ${on ? 'Stop following' : 'Calibrate all'}
        </button>
        <p class="field-note">
          The result follows these choices and new files. The method, model and screens are those of
          <a href=${viewHref('calibration')}>Calibration</a>: ${changed || 'the defaults'}.
        </p>
      </div>
    </section>`;
  }

  private renderResult(): unknown {
    if (!this.isSettled) return html`<p class="waiting" role="status">Waiting for the files…</p>`;
    if (this.targets.length === 0)
      return emptyState('No sensor is chosen', 'Tick at least one sensor above.');
    if (!this.choice.value.on) {
      return emptyState(
        'Put every sensor on one scale',
        html`Press Calibrate all. Tiepoint finds which sensors meet, and reaches each from the reference:
        directly, through others, or by ocean state. ${this.yearButton()}, with loops and a drift.`,
      );
    }
    return html`${this.found.render((found) => html`<tp-constellation .found=${found}></tp-constellation>`, 'Calibrating every link…')}
      <div class="row">${errorRemedies(this.found.failure)}</div>`;
  }

  override render(): unknown {
    if (!contents.value.loaded) return nothing;
    if (this.labels.length < 2 || this.makingExample) {
      return emptyState(
        this.makingExample ? 'Simulating a year of orbits…' : 'No constellation yet',
        html`Drop the files of several sensors anywhere on the page, and this view puts them all on one scale.
        No data at hand? ${this.yearButton()}.`,
      );
    }
    return html`${this.renderControls()} ${this.renderResult()}`;
  }
}
