import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { PERIODS } from '../../science/analysis/periods';
import type { ColdReference } from '../../science/analysis/scale-ends/cold-reference';
import { windowText } from '../../science/options/time-window';
import { tiepoint } from '../../workbench/tiepoint';
import { caption, LightElement, Loader, simulatedBadge, UrlState, warningList } from '../kit';
import { windowFields, windowOf } from '../kit/window-fields';
import { contents } from '../shell/contents';
import { describeModel, simulatedMark } from '../shell/run-names';
import { storedSettings } from '../shell/settings';
import { coldTable, driftChart, tailChart } from './cold-figures';

const PERIOD_CHOICES = [
  { value: '', label: 'To suit the span' },
  ...PERIODS.filter((period) => period !== 'hour').map((period) => ({
    value: period,
    label: `One ${period}`,
  })),
];

@customElement('tp-cold-reference')
export class ColdReferenceTab extends LightElement {
  private readonly choice = new UrlState(this, 'cold', {
    sensor: '',
    period: '',
    channel: '',
    start: '',
    end: '',
  });
  private readonly found = new Loader(
    this,
    () =>
      this.sensor === undefined
        ? undefined
        : {
            sensor: this.sensor,
            period: PERIODS.find((period) => period === this.choice.value.period),
            model: storedSettings().model,
            ...windowOf(this.choice.value),
          },
    (request, call) => tiepoint.coldReference({ ...request, ...call }),
    { topics: ['files'] },
  );

  constructor() {
    super();
    contents.watch(this);
  }

  private get sensor(): string | undefined {
    const labels = contents.value.sensors.map(({ label }) => label);
    return (
      [this.choice.value.sensor, storedSettings().target].find((label) => labels.includes(label)) ?? labels[0]
    );
  }

  private renderFound({ sensor, period, channels, warnings }: ColdReference): TemplateResult {
    const usable = channels.filter(({ coldK }) => Number.isFinite(coldK));
    const chosen = usable.find(({ name }) => name === this.choice.value.channel) ?? usable.at(0);
    if (!chosen) return html`${warningList(warnings)}`;
    const label = `${sensor.label}, ${chosen.name}`;
    return html`
      ${warningList(warnings)} ${coldTable(`Cold reference of ${sensor.label}`, channels)}
      <div class="fields">
        <tp-select
          label="Channel"
          .options=${usable.map(({ name }) => name)}
          .value=${chosen.name}
          @value=${this.choice.setter('channel')}
        ></tp-select>
      </div>
      ${driftChart(`Cold reference by ${period}: ${label}`, chosen, 'observed')}
      <div class="grid">
        ${Number.isFinite(chosen.minusSimulatedK) ? driftChart(`Less the simulated one: ${label}`, chosen, 'minusSimulated') : nothing}
        ${tailChart(`Low tail: ${label}`, chosen)}
      </div>
    `;
  }

  override render(): TemplateResult {
    const { choice, sensor } = this;
    const { sensors } = contents.value;
    return html`
      <p class="muted">
        The ocean is never colder than when it is calm, clear and dry. That bound, extrapolated from the low
        tail of a sensor’s Tb, should hold still; where it moves, the sensor drifts.
        ${simulatedBadge(sensors.find(({ label }) => label === sensor)?.simulated)}
      </p>
      <div class="fields">
        <tp-select
          label="Sensor"
          .options=${sensors.map(({ label }) => label)}
          .value=${sensor ?? ''}
          @value=${choice.setter('sensor')}
        ></tp-select>
        <tp-select
          label="Period"
          .options=${PERIOD_CHOICES}
          .value=${choice.value.period}
          @value=${choice.setter('period')}
        ></tp-select>
        ${windowFields(choice.value, (patch) => choice.set(patch))}
      </div>
      <div
        data-caption=${caption(simulatedMark(sensor), `${sensor}${windowText(choice.value)}`, describeModel(storedSettings().model))}
      >
        ${this.found.render((found) => this.renderFound(found), 'Reading every ocean pixel…')}
      </div>
    `;
  }
}
