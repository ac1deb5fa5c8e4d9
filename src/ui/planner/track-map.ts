import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Plan } from '../../engine/planner/search';
import { MINUTE_MS } from '../../science/numerics/durations';
import type { Meeting } from '../../science/planner/meetings';
import type { SatellitePair } from '../../science/planner/options';
import type { SwathOutline } from '../../science/planner/outlines';
import { tiepoint } from '../../workbench/tiepoint';
import { NEUTRAL, seriesColour, translucent, type ChartPoint, type Trace } from '../charts';
import { formatTime, LightElement, Loader, notice, type ValueEvent } from '../kit';

const SHOWN_MINUTES = 25;

function swathTraces(
  { label, track, swath, now, swathKm }: SwathOutline & { label: string },
  index: number,
): Trace[] {
  const color = seriesColour(index);
  const common = { type: 'scatter', legendgroup: label, hoverinfo: 'skip', showlegend: false } as const;
  const name = `${label}, ${10 * Math.round(swathKm / 10)} km`;
  return [
    {
      ...common,
      mode: 'lines',
      name: `${label} swath`,
      x: swath.lonDeg,
      y: swath.latDeg,
      line: { color: translucent(color, 0.55), width: 1 },
    },
    {
      ...common,
      mode: 'lines',
      name,
      showlegend: true,
      x: track.lonDeg,
      y: track.latDeg,
      line: { color, width: 2 },
    },
    {
      ...common,
      mode: 'markers',
      name: `${label} now`,
      x: [now.lonDeg],
      y: [now.latDeg],
      marker: { color, size: 11, symbol: 'square' },
    },
  ];
}

/** Meetings with and without open ocean. Each point carries its time, for a click. */
export function meetingTraces(meetings: Meeting[], x: (meeting: Meeting) => number | string): Trace[] {
  const kinds = [
    { name: 'Overlap with open ocean', wet: true, color: seriesColour(2), symbol: 'circle' },
    { name: 'All land or ice', wet: false, color: NEUTRAL, symbol: 'x-thin-open' },
  ] as const;
  return kinds.map(({ name, wet, color, symbol }) => {
    const own = meetings.filter(({ oceanBoxes }) => oceanBoxes > 0 === wet);
    return {
      type: 'scatter',
      mode: 'markers',
      name,
      x: own.map(x),
      y: own.map(({ latDeg }) => latDeg),
      customdata: own.map(({ timeMs }) => timeMs),
      text: own.map(
        ({ timeMs, oceanBoxes, boxes }) =>
          `${formatTime(timeMs)}: ${oceanBoxes} of ${boxes} boxes are open ocean`,
      ),
      marker: { color, symbol, size: 6 },
    };
  });
}

/** Both swaths at one time, over all the meetings of a plan. Fires `value` with a new time in ms. */
@customElement('tp-track-map')
export class TrackMap extends LightElement {
  @property({ attribute: false }) pair!: SatellitePair;
  @property({ attribute: false }) plan!: Plan;
  @property({ type: Number }) timeMs = 0;

  private readonly swaths = new Loader(
    this,
    () => ({ ...this.pair, time: new Date(this.timeMs).toISOString(), minutes: SHOWN_MINUTES }),
    (request) => tiepoint.groundTracks(request),
    { live: true },
  );

  private stepButton(label: string, meeting?: Meeting): TemplateResult {
    return html`<button ?disabled=${!meeting} @click=${() => this.emit('value', meeting?.timeMs)}>
      ${label}
    </button>`;
  }

  override render(): TemplateResult {
    const { timeMs } = this;
    const { span, meetings } = this.plan;
    const { value: swaths = [], error } = this.swaths;
    return html`
      <tp-map
        label="Tracks and swaths at ${formatTime(timeMs)} UTC"
        note="From ${SHOWN_MINUTES} minutes before to ${SHOWN_MINUTES} after; squares are the satellites. Click an overlap to go to it."
        .height=${500}
        .layout=${{ uirevision: 'tracks' }}
        .traces=${[...swaths.flatMap(swathTraces), ...meetingTraces(meetings, ({ lonDeg }) => lonDeg)]}
        @point-click=${({ detail }: CustomEvent<ChartPoint>) => this.emit('value', detail.customdata)}
      ></tp-map>
      ${error && notice('error', error)}
      <div class="time-controls">
        ${this.stepButton(
          'Previous overlap',
          meetings.findLast((meeting) => meeting.timeMs < timeMs),
        )}
        <tp-number
          label="Time from the start"
          unit="min"
          .min=${0}
          .max=${Math.ceil((span.endMs - span.startMs) / MINUTE_MS)}
          .step=${1}
          .value=${Math.round((timeMs - span.startMs) / MINUTE_MS)}
          @value=${({ detail }: ValueEvent<number>) => this.emit('value', span.startMs + detail * MINUTE_MS)}
        ></tp-number>
        ${this.stepButton(
          'Next overlap',
          meetings.find((meeting) => meeting.timeMs > timeMs),
        )}
      </div>
    `;
  }
}
