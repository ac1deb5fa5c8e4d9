import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { LoadedSatellite } from '../../engine/planner/satellites';
import type { Plan } from '../../engine/planner/search';
import type { Meeting } from '../../science/planner/meetings';
import { SAMPLING_LIMITS, SEARCH_LIMITS, type PlanOptions } from '../../science/planner/options';
import { tiepoint } from '../../workbench/tiepoint';
import type { ChartPoint } from '../charts';
import { caption, fold, LightElement, Loader, notice, UrlState, warningList, type ValueEvent } from '../kit';
import { limitFields } from '../kit/limit-field';
import { pickFiles } from '../shell/pick-files';
import { absentSatellites, chosenPair, PLANNER_DEFAULTS, satelliteControls } from './choice';
import './footprint-chart';
import './planner.css';
import { CROSSING_COLUMNS, meetingColumns, meetsOverOcean, summary } from './summary';
import { meetingTraces } from './track-map';
import './transfer-table';

const ROWS_PER_PAGE = 12;

function best(meetings: Meeting[], score: (meeting: Meeting) => number): Meeting | undefined {
  return meetings.length > 0 ? meetings.reduce((a, b) => (score(b) > score(a) ? b : a)) : undefined;
}

@customElement('tp-planner-view')
export default class PlannerView extends LightElement {
  private readonly state = new UrlState(this, 'plan', PLANNER_DEFAULTS);
  private readonly satellites = new Loader(
    this,
    () => true,
    () => tiepoint.satellites(),
    { topics: ['files'], live: true },
  );
  private readonly plan = new Loader(
    this,
    () => this.request(),
    async ({ options }, { signal }) => ({
      options,
      plan: await tiepoint.planCampaign({ ...options, signal }),
    }),
  );

  /** The elements are part of the request, so that newer ones are used as soon as they are dropped. */
  private request(): { options: PlanOptions; elements: LoadedSatellite[] } | undefined {
    const loaded = this.satellites.value;
    if (!loaded || absentSatellites(this.state.value, loaded).length > 0) return undefined;
    const { days, maxMinutes, iceLatitudeDeg } = this.state.value;
    const pair = chosenPair(this.state.value, loaded);
    const elements = loaded.filter(({ number }) => [pair.a, pair.b].includes(String(number)));
    return { options: { ...pair, days, maxMinutes, iceLatitudeDeg }, elements };
  }

  private renderPlan(options: PlanOptions, plan: Plan): TemplateResult {
    const { a, b, sensorA, sensorB } = options;
    const { meetings, span } = plan;
    const chosenMs = this.state.value.timeMs;
    const richest = best(meetings, ({ oceanBoxes, boxes }) => oceanBoxes + boxes / 1000);
    const timeMs =
      chosenMs >= span.startMs ? Math.min(chosenMs, span.endMs) : (richest?.timeMs ?? span.startMs);
    const nearest = best(meetings, (meeting) => -Math.abs(meeting.timeMs - timeMs));
    const goTo = (ms: number): void => this.state.set({ timeMs: ms });
    const pair = { a, b, sensorA, sensorB };
    return html`
      ${warningList(plan.warnings)} ${summary(plan, this.state.value)}
      ${meetsOverOcean(plan) ? nothing : html`<tp-transfer-table .options=${options} .labels=${plan.labels}></tp-transfer-table>`}
      <tp-track-map
        class="card stack tight"
        .pair=${pair}
        .plan=${plan}
        .timeMs=${timeMs}
        @value=${({ detail }: ValueEvent<number>) => goTo(detail)}
      ></tp-track-map>
      ${
        nearest
          ? html`<div class="grid">
              <tp-footprints .pair=${pair} .meeting=${nearest}></tp-footprints>
              <tp-chart
                label="Latitude of the overlaps"
                x-title="Time (UTC)"
                y-title="Latitude (°N)"
                note="Overlaps come in bursts, and move in latitude as one orbit’s plane turns against the other’s."
                .height=${380}
                .traces=${guard([plan], () => meetingTraces(meetings, (meeting) => new Date(meeting.timeMs).toISOString()))}
                @point-click=${({ detail }: CustomEvent<ChartPoint>) => goTo(Number(detail.customdata))}
              ></tp-chart>
              <tp-table
                class="wide"
                label="Overlaps of the swaths"
                .pageSize=${ROWS_PER_PAGE}
                .columns=${meetingColumns(goTo)}
                .rows=${meetings}
              ></tp-table>
              <tp-table
                class="wide"
                label="Crossings of the ground tracks"
                .pageSize=${ROWS_PER_PAGE}
                .columns=${CROSSING_COLUMNS}
                .rows=${plan.crossings}
              ></tp-table>
            </div>`
          : nothing
      }
    `;
  }

  private get caption(): string {
    if (!this.plan.value) return '';
    const {
      plan,
      options: { start, days, maxMinutes, iceLatitudeDeg },
    } = this.plan.value;
    return caption(
      `Predicted for ${plan.labels.join(' and ')}`,
      `${days} days from ${start}, within ${maxMinutes} minutes, with ice beyond ${iceLatitudeDeg}°`,
    );
  }

  private renderAbsent(absent: string[]): TemplateResult | typeof nothing {
    if (absent.length === 0) return nothing;
    return notice(
      'warning',
      html`<div class="stack tight">
        <p>
          This plan needs the two-line elements of satellite ${absent.join(' and ')}, which are not loaded.
        </p>
        <div class="row">
          <button class="primary" @click=${pickFiles}>Add the elements…</button>
          <button @click=${() => this.state.set({ a: '', b: '', sensorA: '', sensorB: '', timeMs: 0 })}>
            Plan other satellites
          </button>
        </div>
      </div>`,
    );
  }

  private renderView(loaded: LoadedSatellite[]): TemplateResult {
    const { state } = this;
    const chosen = chosenPair(state.value, loaded);
    const change = state.set.bind(state);
    return html`<div class="with-sidebar">
      <aside class="sidebar" aria-label="Planner settings">
        ${satelliteControls('a', chosen, loaded, state)} ${satelliteControls('b', chosen, loaded, state)}
        <p class="field-note">
          For real times, drop two-line elements anywhere, or
          <button class="link" @click=${pickFiles}>pick a file</button>.
        </p>
        <tp-text
          label="Start (UTC)"
          .value=${chosen.start}
          @value=${({ detail }: ValueEvent<string>) => change({ start: detail, timeMs: 0 })}
        ></tp-text>
        ${limitFields(SEARCH_LIMITS, state.value, PLANNER_DEFAULTS, change)}
        ${fold(
          'Days needed',
          (Object.keys(SAMPLING_LIMITS) as (keyof typeof SAMPLING_LIMITS)[]).some(
            (key) => state.value[key] !== PLANNER_DEFAULTS[key],
          ),
          html`
            ${limitFields(SAMPLING_LIMITS, state.value, PLANNER_DEFAULTS, change)}
            <p class="field-note">The last three are assumptions. A short pilot run gives better values.</p>
          `,
          true,
        )}
      </aside>
      <div class="stack" data-caption=${this.caption}>
        ${this.renderAbsent(absentSatellites(state.value, loaded))}
        ${this.plan.render(({ options, plan }) => this.renderPlan(options, plan), 'Finding where the swaths meet…')}
      </div>
    </div>`;
  }

  override render(): TemplateResult | typeof nothing {
    const loaded = this.satellites.value;
    return loaded ? this.renderView(loaded) : this.satellites.render(() => nothing);
  }
}
