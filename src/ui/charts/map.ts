import { customElement, state } from 'lit/decorators.js';
import { reportFault } from '../kit/attempt';
import { Chart, type ChartLayout, type Trace } from './chart';
import { NEUTRAL } from './colours';

let coast: Promise<Trace> | undefined;

async function loadCoast(): Promise<Trace> {
  const { lonDeg, latDeg } = (await import('./coastlines')).coastlines();
  const line = { color: NEUTRAL, width: 0.7 };
  return { type: 'scatter', mode: 'lines', x: lonDeg, y: latDeg, line, hoverinfo: 'skip', showlegend: false };
}

/** A chart over the world's coasts. Its traces have longitude (−180 to 180) as x and latitude as y. */
@customElement('tp-map')
export class WorldMap extends Chart {
  override xTitle = 'Longitude (°E)';
  override yTitle = 'Latitude (°N)';
  override height = 460;
  @state() private coast?: Trace;

  override connectedCallback(): void {
    super.connectedCallback();
    (coast ??= loadCoast()).then((trace) => (this.coast = trace), reportFault);
  }

  protected override figure(): { traces: Trace[]; layout: ChartLayout } {
    const axis = { zeroline: false, constrain: 'domain', mirror: true } as const;
    return {
      // The coast goes last, so that a clicked point's trace number is the caller's own.
      traces: this.coast ? [...this.traces, this.coast] : this.traces,
      layout: {
        ...this.layout,
        xaxis: { ...axis, range: [-180, 180], ...this.layout.xaxis },
        yaxis: { ...axis, range: [-90, 90], scaleanchor: 'x', ...this.layout.yaxis },
      },
    };
  }
}
