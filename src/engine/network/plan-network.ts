import { periodAround, type Period } from '../../science/analysis/periods';
import type { RunSettings } from '../../science/calibration/settings';
import type { PairedSensor } from '../../science/collocation/usable-pairs';
import { TiepointError } from '../../science/errors';
import { badOption } from '../../science/options/parse';
import { intervalOf, windowText, type TimeWindow } from '../../science/options/time-window';
import { allChannels } from '../../science/swath/grids';
import type { FileRecord, SwathRecord } from '../../store/file-record';
import { keyOf } from '../../store/hash';
import { listFiles } from '../../store/records';
import { ancillaryFiles, filesOfSensor, identityOf, listSensors } from '../../store/sensor-list';
import { loadModel } from '../model/load-model';
import { granulesInWindow } from '../runs/pair-plan';
import { filesInWindow } from '../runs/window-files';
import type { NetworkOptions } from './options';

/** Each period is a stored run for every link. */
const MAX_PERIODS = 1000;

export interface PlannedSensor extends PairedSensor {
  /** Whether it has files of the period itself, and not only of the minutes around it. */
  isPresent: boolean;
  /** Names its files that can bear on the period. */
  digest: string;
  /** The sensors whose files come within the time tolerance of its own. */
  timely: string[];
}

export interface PlannedPeriod {
  start?: string;
  window: TimeWindow;
  /** Every loaded sensor, in the ranking's order. */
  sensors: PlannedSensor[];
  ancillaryDigest: string;
}

export interface NetworkPlan {
  /** With the reference's full label. */
  settings: Omit<RunSettings, 'target' | 'via'>;
  period?: Period;
  targets: PairedSensor[];
  periods: PlannedPeriod[];
  /** Names the reference's whole record and all ancillary files, on which a link by state may draw. */
  recordDigest: string;
}

const iso = (timeMs: number): string => new Date(timeMs).toISOString();

const digestOf = (files: FileRecord[]): Promise<string> =>
  keyOf(
    files.map(({ id, dataKey, status, name, swath, ancillary }) => [
      id,
      dataKey,
      status,
      name,
      swath,
      ancillary,
    ]),
  );

const pairedSensor = (files: SwathRecord[]): PairedSensor => ({
  sensor: identityOf(files),
  channels: allChannels(files.map(({ swath }) => swath)),
});

/** The periods that the files reach, each cut to `whole`. */
function periodWindows(
  files: SwathRecord[],
  whole: TimeWindow,
  period: Period,
): Pick<PlannedPeriod, 'start' | 'window'>[] {
  const limits = intervalOf(whole);
  const starts = new Set<number>();
  for (const { start, end } of files) {
    const [firstMs, lastMs] = [
      Math.max(limits.from, Date.parse(start)),
      Math.min(limits.to - 1, Date.parse(end)),
    ];
    for (let ms = firstMs; ms <= lastMs && starts.size <= MAX_PERIODS; ms = periodAround(ms, period).to)
      starts.add(periodAround(ms, period).from);
  }
  if (starts.size > MAX_PERIODS)
    throw new TiepointError(
      'too-large',
      `The files span over ${MAX_PERIODS} ${period}s. Choose a longer period, or set start and end.`,
    );
  return [...starts]
    .sort((a, b) => a - b)
    .map((from) => ({
      start: iso(from),
      window: {
        start: iso(Math.max(from, limits.from)),
        end: iso(Math.min(periodAround(from, period).to, limits.to)),
      },
    }));
}

function plannedSensors(
  records: FileRecord[],
  sensors: SwathRecord[][],
  window: TimeWindow,
  maxMinutes: number,
): Promise<PlannedSensor[]> {
  const near = sensors.map((files) => filesInWindow(files, { ...window, maxMinutes }));
  return Promise.all(
    near.map(async (files, at) => {
      const paired = pairedSensor(files.length > 0 ? files : sensors[at]);
      const refused = records.filter(
        ({ sensor, status }) => sensor === paired.sensor.label && status === 'refused',
      );
      return {
        ...paired,
        isPresent: filesInWindow(files, window).length > 0,
        digest: await digestOf([...files, ...refused]),
        timely: near
          .filter((others) => granulesInWindow(files, others, maxMinutes).some(({ length }) => length > 0))
          .map(([{ swath }]) => swath.sensor.label),
      };
    }),
  );
}

function targetFiles(records: FileRecord[], reference: string, named: string[] | undefined): SwathRecord[][] {
  const loaded = listSensors(records).map(({ label }) => label);
  const labels = named?.map((name) => identityOf(filesOfSensor(records, name)).label);
  if (labels?.includes(reference))
    throw badOption('targets', `${reference} is the reference, so it cannot be among the targets.`);
  if (loaded.length < 2)
    throw new TiepointError(
      'unsuitable',
      `${reference} is the only loaded sensor. Add the files of another.`,
    );
  return [...new Set(labels ?? loaded)]
    .filter((label) => label !== reference)
    .map((label) => filesOfSensor(records, label));
}

/** A choice that names a channel goes to the links that have it, so a slip in a name must be caught here. */
function checkChannelNames(
  { methodOptions, screens }: NetworkPlan['settings'],
  reference: PairedSensor,
  targets: PairedSensor[],
): void {
  const check = (option: string, names: (string | undefined)[], sensors: PairedSensor[]): void => {
    const known = new Set(sensors.flatMap(({ channels }) => channels.map(({ name }) => name)));
    const unknown = names.find((name) => name && !known.has(name));
    if (unknown)
      throw badOption(
        option,
        `${option} names the channel ${unknown}. Choose from: ${[...known].join(', ')}.`,
      );
  };
  check('methodOptions.sources', Object.keys(methodOptions.sources ?? {}), targets);
  check('methodOptions.sources', Object.values(methodOptions.sources ?? {}), [reference]);
  check('screens.referenceBoundsK', Object.keys(screens.referenceBoundsK), [reference]);
  check('screens.targetBoundsK', Object.keys(screens.targetBoundsK), targets);
}

/** Lists the periods, and names the files behind each, so that a link whose files are the same is not made again. */
export async function planNetwork({
  targets: named,
  period,
  ...given
}: NetworkOptions): Promise<NetworkPlan> {
  const records = await listFiles();
  const ofReference = filesOfSensor(records, given.reference);
  const settings = { ...given, reference: identityOf(ofReference).label };
  const ofTargets = targetFiles(records, settings.reference, named);
  const targets = ofTargets.map(pairedSensor);
  checkChannelNames(settings, pairedSensor(ofReference), targets);
  await loadModel(settings.model);
  const whole = { start: settings.start, end: settings.end };
  if (filesInWindow(ofTargets.flat(), whole).length === 0)
    throw new TiepointError(
      'no-match-ups',
      `No target has data${windowText(whole)}. Change start and end, or add files.`,
    );

  const all = listSensors(records).map(({ label }) => filesOfSensor(records, label));
  const ancillary = ancillaryFiles(records);
  const periods: PlannedPeriod[] = [];
  for (const span of period ? periodWindows(ofTargets.flat(), whole, period) : [{ window: whole }]) {
    periods.push({
      ...span,
      sensors: await plannedSensors(records, all, span.window, settings.maxMinutes),
      ancillaryDigest: await digestOf(
        filesInWindow(ancillary, { ...span.window, maxMinutes: settings.maxMinutes }),
      ),
    });
  }
  return { settings, period, targets, periods, recordDigest: await digestOf([...ofReference, ...ancillary]) };
}
