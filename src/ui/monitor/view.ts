import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { MonitorOptions } from '../../engine/monitor/monitor';
import type { Monitoring } from '../../engine/monitor/monitor-sensor';
import { PERIODS } from '../../science/analysis/periods';
import { windowText } from '../../science/options/time-window';
import { bandOf } from '../../science/sensors/bands';
import { tiepoint } from '../../workbench/tiepoint';
import {
  caption,
  choicesOf,
  emptyState,
  LightElement,
  Loader,
  notice,
  simulatedBadge,
  UrlState,
  warningList,
} from '../kit';
import { windowFields, windowOf } from '../kit/window-fields';
import { contents, type Sensor } from '../shell/contents';
import { describeModel, simulatedMark } from '../shell/run-names';
import { settingsFor, storedSettings } from '../shell/settings';
import { simulatedStateHint } from '../simulator/state-hint';
import { breakdownCharts, residualTable, timeChart } from './figures';

const PERIOD_CHOICES = choicesOf({
  '': 'To suit the span',
  day: 'One day',
  week: 'One week',
  month: 'One month',
  year: 'One year',
});

function renderFound(
  { sensor, period, channels, breakdowns, warnings }: Monitoring,
  name: string | undefined,
): TemplateResult {
  const channel = channels.find((one) => one.name === name && one.n > 0);
  return html`${warningList(warnings)} ${residualTable(sensor.label, channels)}
  ${channel && timeChart(channel, period)} ${channel && breakdowns && breakdownCharts(channel, breakdowns)}`;
}

@customElement('tp-monitor-view')
export default class MonitorView extends LightElement {
  private readonly choice = new UrlState(this, 'monitor', {
    sensor: '',
    channel: '',
    period: '',
    start: '',
    end: '',
  });
  private readonly found = new Loader(
    this,
    () => this.request,
    async (request, call) => ({
      channel: request.channel,
      monitoring: await tiepoint.monitor({ ...request, ...call }),
    }),
    { topics: ['files'] },
  );

  constructor() {
    super();
    contents.watch(this);
  }

  private get sensor(): Sensor | undefined {
    const { sensors } = contents.value;
    const named = (wanted: string): Sensor | undefined => sensors.find(({ label }) => label === wanted);
    return named(this.choice.value.sensor) ?? named(storedSettings().reference);
  }

  private get channels(): string[] {
    return this.sensor?.channels.filter(bandOf).map(({ name }) => name) ?? [];
  }

  private get request(): MonitorOptions | undefined {
    const [{ sensor, channels }, chosen] = [this, this.choice.value];
    if (!sensor) return undefined;
    const { model, screens, windDirection, eiaDeg } = settingsFor('', sensor.label);
    return {
      ...{ sensor: sensor.label, model, screens, windDirection, eiaDeg, ...windowOf(chosen) },
      period: PERIODS.find((period) => period === chosen.period),
      channel: channels.find((name) => name === chosen.channel) ?? channels[0],
    };
  }

  override render(): unknown {
    const { choice, request, found } = this;
    if (!contents.value.loaded) return nothing;
    if (!request) {
      return emptyState(
        'No sensor yet',
        'Drop one sensor’s files anywhere on the page, with a weather analysis or with SST, wind and vapour as columns. This view then watches it against the model.',
      );
    }
    const about = caption(
      simulatedMark(request.sensor),
      request.sensor + windowText(request),
      describeModel(request.model),
    );
    return html`
      <p class="muted">
        What a sensor observed over clear ocean, less what the model gives for the analysis’s state there.
        Drift and seasons are fitted after the part that follows the state is taken out. Positive is a sensor
        that reads warm. ${simulatedBadge(this.sensor?.simulated)}
      </p>
      <div class="fields">
        <tp-select
          label="Sensor"
          .options=${contents.value.sensors.map(({ label }) => label)}
          .value=${request.sensor}
          @value=${choice.setter('sensor')}
        ></tp-select>
        <tp-select
          label="Channel"
          .options=${this.channels}
          .value=${request.channel ?? ''}
          @value=${choice.setter('channel')}
        ></tp-select>
        <tp-select
          label="Period"
          .options=${PERIOD_CHOICES}
          .value=${request.period ?? ''}
          @value=${choice.setter('period')}
        ></tp-select>
        ${windowFields(choice.value, (patch) => choice.set(patch))}
      </div>
      <div class="stack" data-caption=${about}>
        ${
          found.errorCode === 'no-state'
            ? [notice('warning', found.error), simulatedStateHint(found.errorCode)]
            : found.render(
                ({ monitoring, channel }) => guard([monitoring], () => renderFound(monitoring, channel)),
                'Simulating the sensor’s pixels…',
              )
        }
      </div>
    `;
  }
}
