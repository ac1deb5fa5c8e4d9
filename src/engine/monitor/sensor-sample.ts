/** One sensor's clear-ocean pixels whose state an analysis gives. */

import { analysedState } from '../../science/calibration/by-state/analysed-state';
import { asLoneBoxes, judgeLonePixels } from '../../science/calibration/by-state/usable-pixels';
import { takeInput, type Estimation, type LegInput } from '../../science/calibration/leg';
import { averageBoxes } from '../../science/collocation/average-boxes';
import { countVerdicts } from '../../science/collocation/box-screen';
import { mergeBoxSums, type BoxSums } from '../../science/collocation/box-sums';
import { sumLonePixels } from '../../science/collocation/lone-pixels';
import { VERDICT_LABELS, type Verdict } from '../../science/collocation/screen-settings';
import type { PairedSensor } from '../../science/collocation/usable-pairs';
import { TiepointError } from '../../science/errors';
import { rowsWhere } from '../../science/numerics/columns';
import { mapColumns } from '../../science/numerics/nested-columns';
import { seededRandom } from '../../science/numerics/random';
import { recentValues } from '../../science/numerics/recent-values';
import { gather } from '../../science/numerics/tables';
import { holds, intervalOf, windowText, type TimeWindow } from '../../science/options/time-window';
import type { AncillarySample } from '../../science/state/ancillary';
import { climateOf, type Climate } from '../../science/state/climate';
import { allChannels } from '../../science/swath/grids';
import type { FileRecord, SwathRecord } from '../../store/file-record';
import { filesOfSensor, identityOf, readingsOf } from '../../store/sensor-list';
import { analysisName } from '../files/analysis-name';
import { ancillaryAt } from '../runs/screened-boxes';
import { ancillaryFor, filesInWindow } from '../runs/window-files';
import { expectedPixels, filePixels, seedOf } from './file-pixels';

/** Before the screens. More would hardly lessen an error that the analysis sets. */
const MAX_PIXELS = 60_000;

export interface SampleRequest {
  sensor: PairedSensor;
  files: SwathRecord[];
  ancillary: FileRecord[];
  window: TimeWindow;
}

export interface SensorSample {
  /** The kept pixels, as boxes with the sensor on both sides. */
  pixels: LegInput;
  verdicts: Record<Verdict, number>;
  climate: Climate;
  coverage: AncillarySample['coverage'];
  warnings: string[];
}

export function sampleRequest(
  records: FileRecord[],
  label: string,
  { start, end }: TimeWindow,
): SampleRequest {
  const window = { start, end };
  const all = filesOfSensor(records, label);
  const files = filesInWindow(all, window);
  const sensor = { sensor: identityOf(all), channels: allChannels(all.map(({ swath }) => swath)) };
  return { sensor, files, ancillary: filesInWindow(ancillaryFor(files, records), window), window };
}

/** All of a request that decides its sample. */
export function sampleInputs({ sensor, files, ancillary, window }: SampleRequest): unknown {
  return [sensor, readingsOf([...files, ...ancillary]), window];
}

async function sumsOf(
  { sensor, files, window }: SampleRequest,
  { settings }: Estimation,
): Promise<BoxSums[]> {
  const share = MAX_PIXELS / files.reduce((sum, file) => sum + expectedPixels(file, window), 0);
  const interval = intervalOf(window);
  const boundsK =
    settings.screens[sensor.sensor.label === settings.reference ? 'referenceBoundsK' : 'targetBoundsK'];
  const screens = { ...settings.screens, referenceBoundsK: boundsK, targetBoundsK: boundsK };
  const parts: BoxSums[] = [];
  for (const file of files) {
    const [pixels, random] = [await filePixels(file), seededRandom(seedOf(file) + 1)];
    if (!pixels) continue;
    const { timeMs } = pixels;
    const rows = rowsWhere(timeMs.length, (row) => random.uniform() < share && holds(interval, timeMs[row]));
    if (rows.length > 0)
      parts.push(
        sumLonePixels(
          mapColumns(pixels, (column) => gather(column, rows)),
          sensor,
          screens,
        ),
      );
  }
  return parts;
}

function noneKept(label: string, verdicts: Record<Verdict, number>, warnings: string[]): TiepointError {
  if (verdicts.state > 0) {
    const remedy =
      'Give its table the columns sst_k, wind_ms, vapour_mm and cloud_mm, or add a weather analysis for its dates.';
    return new TiepointError(
      'no-state',
      [`No clear-ocean pixel of ${label} has a known SST, wind and vapour.`, remedy, ...warnings].join(' '),
    );
  }
  const reasons = Object.entries(verdicts).flatMap(([verdict, count]) =>
    count > 0 ? `${VERDICT_LABELS[verdict as Verdict].toLowerCase()}: ${count}` : [],
  );
  return new TiepointError(
    'unsuitable',
    `${label} has no pixel of clear open ocean (${reasons.join('; ')}). Add more of its files.`,
  );
}

async function readSample(request: SampleRequest, estimation: Estimation): Promise<SensorSample> {
  const { sensor, window } = request;
  const { label } = sensor.sensor;
  const parts = await sumsOf(request, estimation);
  if (parts.length === 0)
    throw new TiepointError(
      'unsuitable',
      `${label} has no pixel${windowText(window)}. Change start and end, or add files.`,
    );
  const sensors = { reference: sensor, target: sensor };
  const boxes = asLoneBoxes(averageBoxes(mergeBoxSums(parts), sensors, estimation.settings.eiaDeg));
  const ancillary = await ancillaryAt(boxes, request.ancillary, 0);
  const judged = judgeLonePixels({ boxes, ancillary }, estimation);
  const verdicts = countVerdicts(judged);
  if (verdicts.kept === 0) throw noneKept(label, verdicts, ancillary.warnings);

  const pixels = takeInput(
    { boxes, ancillary },
    rowsWhere(boxes.length, (row) => judged[row] === 0),
  );
  const [{ state }, { fields }] = [analysedState(pixels, estimation), pixels.boxes.reference];
  const used = request.ancillary.filter(({ id }) => ancillary.coverage.some(({ fileId }) => fileId === id));
  const hasCloud = [fields.cloudMm, pixels.ancillary.values.cloudMm].some((mm) => mm?.some(Number.isFinite));
  return {
    pixels,
    verdicts,
    climate: climateOf(label, analysisName(fields, used), { ...state, latDeg: pixels.boxes.latDeg }),
    coverage: ancillary.coverage,
    warnings: [
      ...ancillary.warnings,
      ...(verdicts.state > 0
        ? [`${verdicts.state} ocean pixels of ${label} have no known state, and are left out.`]
        : []),
      ...(hasCloud
        ? []
        : [
            `The state of ${label} has no cloud, so its sky is taken as clear, and cloud passes for a warm bias.`,
          ]),
    ],
  };
}

/** A view asks for one sensor channel by channel, and a network for its reference period by period. */
const remembered = recentValues<Promise<SensorSample>>(2);

export function sensorSample(request: SampleRequest, estimation: Estimation): Promise<SensorSample> {
  const { screens, eiaDeg, reference } = estimation.settings;
  return remembered(JSON.stringify([sampleInputs(request), screens, eiaDeg, reference]), () =>
    readSample(request, estimation),
  );
}
