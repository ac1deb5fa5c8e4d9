import { html, type nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { PlantedBin } from '../../engine/simulator/planted';
import { AXES, axisTitle, isPassAxis, type Axis } from '../../science/analysis/axes';
import type { RunChannel } from '../../science/calibration/run';
import { signatureSigmas } from '../../science/simulator/detection';
import { tiepoint } from '../../workbench/tiepoint';
import { channelMarker, NEUTRAL, type Trace } from '../charts';
import { formatNumber, LightElement, Loader, notice } from '../kit';

const MIN_BOXES = 20;
const DETECTED_SIGMAS = 3;
const FLAT_SIGMAS = 0.05;

interface Series {
  channel: RunChannel;
  bins: PlantedBin[];
}

function traces(series: Series[], by: Axis): Trace[] {
  return series.flatMap(({ channel, bins }, index): Trace[] => {
    const { name } = channel;
    const x = bins.map(({ centre }) => centre);
    const planted: Trace = {
      type: 'scatter',
      mode: isPassAxis(by) || bins.length === 1 ? 'markers' : 'lines',
      name: series.length > 1 && index === 0 ? 'Planted' : `${name} planted`,
      legendgroup: 'planted',
      showlegend: index === 0,
      x,
      y: bins.map(({ plantedK }) => plantedK),
      line: { color: NEUTRAL, width: 2 },
      marker: { symbol: 'circle-open', size: 11, color: NEUTRAL },
    };
    const found: Trace = {
      type: 'scatter',
      mode: 'markers',
      name: series.length > 1 ? name : `${name} found`,
      x,
      y: bins.map(({ deltaK }) => deltaK),
      error_y: { type: 'data', array: bins.map(({ errorK }) => errorK), thickness: 1, width: 0 },
      marker: {
        ...channelMarker(
          channel,
          series.map((each) => each.channel),
        ),
        size: 7,
      },
    };
    return [planted, found];
  });
}

/** Each channel's own offset is taken as unknown, as it is for a real sensor. */
function verdict(series: Series[]): string {
  const known = series.map(({ bins }) => signatureSigmas(bins)).filter(Number.isFinite);
  if (known.length === 0) return 'There are too few bins to say whether a pattern could be detected.';
  const sigmas = Math.hypot(...known);
  if (sigmas < FLAT_SIGMAS) return 'What was planted does not vary along this axis.';
  const outcome =
    sigmas >= DETECTED_SIGMAS ? 'this campaign can detect it' : 'too little for this campaign to detect';
  return `The planted pattern departs from a constant by ${formatNumber(sigmas, 1)} standard errors: ${outcome}.`;
}

/** Planted and found ΔTb along one axis. */
@customElement('tp-signature')
export class Signature extends LightElement {
  @property() runId = '';
  @property() by: Axis = 'sceneTb';
  @property({ attribute: false }) channels: RunChannel[] = [];
  /** What the faults should look like here. */
  @property() expected = '';

  private readonly series = new Loader(
    this,
    () => ({ runId: this.runId, by: this.by, channels: this.channels }),
    ({ runId, by, channels }) =>
      Promise.all(
        channels.map(async (channel): Promise<Series> => {
          const options = { channel: channel.name, by, minCount: MIN_BOXES };
          return { channel, bins: await tiepoint.plantedBreakdown(runId, options) };
        }),
      ).then((series) => ({ by, series })),
  );

  override render(): TemplateResult | typeof nothing {
    return this.series.render(({ by, series }) => {
      const bins = series.flatMap((own) => own.bins);
      const axis = AXES[by].label.toLowerCase().replace('tb', 'Tb');
      if (bins.length === 0)
        return notice('info', `No bin of ${axis} has ${MIN_BOXES} boxes. Lengthen the span.`);
      return html`<tp-chart
        label="Simulated ΔTb by ${axis}"
        data-caption=${series.length === 1 ? series[0].channel.name : ''}
        x-title=${axisTitle(by)}
        y-title="ΔTb (K)"
        .height=${340}
        .traces=${traces(series, by)}
        .note=${`${this.expected} ${verdict(series)} Bars are one standard error.`}
      ></tp-chart>`;
    });
  }
}
