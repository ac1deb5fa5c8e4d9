import { html, type nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { MINUTE_MS } from '../../science/numerics/durations';
import { FOOTPRINT_REACH_KM, nearestFootprint, type Footprint } from '../../science/planner/footprints';
import type { Meeting } from '../../science/planner/meetings';
import type { SatellitePair } from '../../science/planner/options';
import { tiepoint } from '../../workbench/tiepoint';
import { seriesColour, translucent, type ChartLayout, type Trace } from '../charts';
import { formatNumber, formatTime, LightElement, Loader } from '../kit';

const AXIS = {
  range: [-FOOTPRINT_REACH_KM, FOOTPRINT_REACH_KM],
  zeroline: false,
  constrain: 'domain',
} as const;
const LAYOUT = { xaxis: AXIS, yaxis: { ...AXIS, scaleanchor: 'x' } } as unknown as ChartLayout;

function ovals(name: string, footprints: Footprint[], color: string, width: number): Trace {
  return {
    type: 'scatter',
    mode: 'lines',
    name,
    showlegend: width > 1,
    hoverinfo: 'skip',
    x: footprints.flatMap(({ eastKm }) => [...eastKm, NaN]),
    y: footprints.flatMap(({ northKm }) => [...northKm, NaN]),
    line: { color, width },
  };
}

function describePair(first?: Footprint, second?: Footprint): string {
  if (!first || !second) return 'The swaths only graze here, so no pair lies in view.';
  const km = Math.hypot(first.centreKm[0] - second.centreKm[0], first.centreKm[1] - second.centreKm[1]);
  const minutes = Math.abs(first.timeMs - second.timeMs) / MINUTE_MS;
  return `The thick pair is ${formatNumber(km, 1)} km and ${formatNumber(minutes, 1)} minutes apart.`;
}

/** Both sensors' footprints in the middle of a meeting, with one matched pair picked out. */
@customElement('tp-footprints')
export class FootprintChart extends LightElement {
  @property({ attribute: false }) pair!: SatellitePair;
  @property({ attribute: false }) meeting!: Meeting;

  private readonly sensors = new Loader(
    this,
    () => ({ ...this.pair, meeting: this.meeting }),
    async (request) => ({ meeting: request.meeting, sensors: await tiepoint.footprints(request) }),
    { live: true },
  );

  override render(): TemplateResult | typeof nothing {
    return this.sensors.render(({ meeting, sensors }) => {
      const first = nearestFootprint(sensors[0].footprints, [0, 0]);
      const matched = [first, nearestFootprint(sensors[1].footprints, first?.centreKm ?? [0, 0])];
      const traces = sensors.flatMap(({ label, footprints }, index) => [
        ovals(label, footprints, translucent(seriesColour(index), 0.5), 1),
        ovals(label, matched[index] ? [matched[index]] : [], seriesColour(index), 3),
      ]);
      const { latDeg, lonDeg } = meeting;
      const place = `${Math.abs(latDeg)}° ${latDeg < 0 ? 'S' : 'N'}, ${Math.abs(lonDeg)}° ${lonDeg < 0 ? 'W' : 'E'}`;
      return html`<tp-chart
        label="Footprints near 37 GHz"
        x-title="East (km)"
        y-title="North (km)"
        .height=${380}
        .layout=${LAYOUT}
        .traces=${traces}
        .note=${`The overlap of ${formatTime(meeting.timeMs)} UTC, at ${place}. ${describePair(...matched)}`}
      ></tp-chart>`;
    });
  }
}
