import { channelIndex } from '../../science/analysis/axis-values';
import {
  fittedPeriod,
  monitorChannels,
  residualLeg,
  type MonitoredChannel,
} from '../../science/analysis/monitor/monitor';
import { overview, type Overview } from '../../science/analysis/overview';
import type { Period } from '../../science/analysis/periods';
import { DEFAULT_SETTINGS } from '../../science/calibration/settings';
import { viewsOf } from '../../science/calibration/views';
import type { Verdict } from '../../science/collocation/screen-settings';
import { modelWarnings } from '../../science/physics/warnings';
import type { SensorIdentity } from '../../science/sensors/channel';
import { listFiles } from '../../store/records';
import { loadModel } from '../model/load-model';
import { sensorWarnings } from '../runs/run-checks';
import { requireObserving } from '../runs/window-files';
import type { MonitorOptions } from './monitor';
import { sampleRequest, sensorSample } from './sensor-sample';

/** Small enough for a sparse record. */
const MIN_PIXELS_IN_BIN = 10;

export interface Monitoring {
  sensor: SensorIdentity;
  period: Period;
  channels: MonitoredChannel[];
  /** What became of the pixels that were drawn. */
  verdicts: Record<Verdict, number>;
  /** For the `channel` that was asked for. Its `deltaK` is observed less simulated. */
  breakdowns?: Overview;
  warnings: string[];
}

function trendWarnings(channels: MonitoredChannel[]): string[] {
  const drifting = channels.filter(({ driftKPerYear }) => driftKPerYear !== undefined);
  const lacksSeasons = drifting.some(({ seasonK }) => seasonK === undefined);
  return [
    'An analysis has trends and steps of its own, and here they pass for the sensor’s. The errors do not include them.',
    ...(lacksSeasons
      ? ['The record is too short to allow for the seasons, so they may pass for a drift.']
      : []),
    ...(drifting.length === 0 ? ['A drift takes data on four days or more, over at least two weeks.'] : []),
  ];
}

export async function monitorSensor({
  sensor: named,
  period,
  channel,
  ...options
}: MonitorOptions): Promise<Monitoring> {
  const records = await listFiles();
  requireObserving(records, named, options, 'unsuitable');
  const request = sampleRequest(records, named, options);
  const { sensor } = request.sensor;
  const settings = { ...DEFAULT_SETTINGS, ...options, reference: '', target: sensor.label };
  const estimation = { settings, model: await loadModel(settings.model) };
  const ofFiles = sensorWarnings(request.sensor, records, settings);
  const { pixels, verdicts, warnings } = await sensorSample(request, estimation);
  const leg = residualLeg(pixels, estimation);
  const shown = period ?? fittedPeriod(leg);
  const channels = monitorChannels(leg, shown);
  const views = viewsOf(pixels, 'target').filter((_, at) => channels[at].n > 0);
  const { tuning } = estimation.model;
  return {
    ...{ sensor, period: shown, channels, verdicts },
    breakdowns:
      channel === undefined
        ? undefined
        : overview(leg, channelIndex(leg, channel), { minCount: MIN_PIXELS_IN_BIN }),
    warnings: [
      ...trendWarnings(channels),
      ...ofFiles,
      ...warnings,
      ...(tuning?.sensor === sensor.label
        ? [`The model is tuned on ${sensor.label}, which hides its mean bias.`]
        : []),
      ...modelWarnings(views, leg.scenes, estimation.model),
    ],
  };
}
