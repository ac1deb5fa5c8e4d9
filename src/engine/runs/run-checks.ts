import type { RunSettings } from '../../science/calibration/settings';
import { hasRainTest } from '../../science/collocation/rain-tests';
import type { PairedSensor } from '../../science/collocation/usable-pairs';
import { TiepointError } from '../../science/errors';
import type { ResolvedModel } from '../../science/physics/model';
import { channelSpec } from '../../science/sensors/catalogue';
import type { FileRecord } from '../../store/file-record';
import { findKin } from '../../store/file-reports';
import { filesOfSensor } from '../../store/sensor-list';
import { mixedRadiometers } from '../files/merging';
import { tunedLabels } from '../tuning/tuned-sensor';
import { fileDoubtWarnings } from './input-doubts';

/** The reference first, the target last. */
type Chain = PairedSensor[];

function checkAngles(
  { sensor, channels }: PairedSensor,
  records: FileRecord[],
  settings: RunSettings,
): string[] {
  if (filesOfSensor(records, sensor.label).every(({ swath }) => swath.hasAngles)) return [];
  const lacks = `${sensor.label} lacks incidence angles in its files`;
  const risk = 'An error of 0.1° moves a V channel by about 0.2 K.';
  if (channels.some(({ scanAltitudeKm }) => scanAltitudeKm)) {
    throw new TiepointError(
      'unsuitable',
      `${lacks}, and it scans across the track, so no one angle can stand in. Give each pixel's angle in the files.`,
    );
  }
  if (Object.hasOwn(settings.eiaDeg, sensor.label))
    return [`${lacks}, so ${settings.eiaDeg[sensor.label]}° is used. ${risk}`];
  if (channels.some((channel) => channelSpec(sensor.instrument, channel).eiaDeg !== undefined)) {
    return [`${lacks}, so the catalogue's nominal ones are used, as of each box's date. ${risk}`];
  }
  throw new TiepointError(
    'unsuitable',
    `${lacks}, and the catalogue has none for it. Enter its angle under the settings, or pass eiaDeg: { "${sensor.label}": 53 } with its own value.`,
    { plain: `${lacks}, and the catalogue has none for it. Enter its angle under the settings.` },
  );
}

function rainWarnings({ sensor, channels }: PairedSensor, { matching }: RunSettings): string[] {
  if (matching === 'any-surface' || hasRainTest(channels)) return [];
  return [
    `No rain test applies to ${sensor.label}: it has no V and H near 37 GHz, and no two channels that show scattering. Rain in its scenes is found only by the other screens.`,
  ];
}

function checkTuning({ tuning }: ResolvedModel, chain: Chain, records: FileRecord[]): string[] {
  return chain.slice(1).flatMap(({ sensor }) => {
    if (tuning && tunedLabels(tuning, records).includes(sensor.label)) {
      throw new TiepointError(
        'unsuitable',
        `The tuning "${tuning.name}" was fitted on ${sensor.label}, so it has absorbed the very bias that is sought in that target. Choose one fitted on the reference, or none.`,
        { tuning: tuning.id },
      );
    }
    if (!tuning?.instrument || tuning.instrument !== sensor.instrument) return [];
    return [
      `The tuning "${tuning.name}" was fitted on ${tuning.sensor}, the same instrument as ${sensor.label}. Any bias that the two share is hidden.`,
    ];
  });
}

function checkChannelNames({ methodOptions, screens }: RunSettings, chain: Chain): void {
  const check = (option: string, names: string[], { sensor, channels }: PairedSensor): void => {
    const known = channels.map(({ name }) => name);
    const unknown = names.find((name) => !known.includes(name));
    if (unknown)
      throw new TiepointError(
        'bad-option',
        `${option} names ${unknown}, which ${sensor.label} lacks. Choose from: ${known.join(', ')}.`,
      );
  };
  const [source, target] = chain.slice(-2);
  check('methodOptions.sources', Object.keys(methodOptions.sources ?? {}), target);
  check('methodOptions.sources', Object.values(methodOptions.sources ?? {}), source);
  check('screens.referenceBoundsK', Object.keys(screens.referenceBoundsK), chain[0]);
  check('screens.targetBoundsK', Object.keys(screens.targetBoundsK), target);
}

function fileWarnings({ sensor }: PairedSensor, records: FileRecord[]): string[] {
  const own = records.filter((record) => record.sensor === sensor.label);
  const kin = findKin(own);
  const mixed = mixedRadiometers(own.filter(({ status }) => status === 'ok'));
  const isMixed = new Set(own.flatMap(({ swath }) => swath?.sensor.simulated ?? [])).size > 1;
  const [doubled, strangers] = (['versions', 'strangers'] as const).map((wanted) =>
    own.filter(({ id }) => kin.get(id)?.some(({ kinship }) => kinship === wanted)).map(({ name }) => name),
  );
  const merged =
    mixed.length > 0
      ? mixed.join(' and ')
      : strangers.length > 0 && `files that no one satellite can have made (${strangers.join(', ')})`;
  return [
    ...(merged
      ? [`The label ${sensor.label} merges ${merged}, so they get one bias. Relabel one in the Files view.`]
      : []),
    ...own
      .filter(({ status }) => status === 'refused')
      .map(({ name, message }) => `${name} is left out. ${message}`),
    ...(isMixed
      ? [
          `The label ${sensor.label} mixes simulated and real files. Relabel or remove the simulated ones in the Files view.`,
        ]
      : []),
    ...(doubled.length > 0
      ? [`${sensor.label} has two versions of one orbit (${doubled.join(', ')}). A shared pixel counts once.`]
      : []),
  ];
}

export function sensorWarnings(sensor: PairedSensor, records: FileRecord[], settings: RunSettings): string[] {
  return [
    ...fileDoubtWarnings(sensor.sensor.label, records),
    ...checkAngles(sensor, records, settings),
    ...rainWarnings(sensor, settings),
    ...fileWarnings(sensor, records),
  ];
}

/** Throws for what would make a run wrong, and returns warnings for what might. */
export function checkRun(
  chain: Chain,
  records: FileRecord[],
  settings: RunSettings,
  model: ResolvedModel,
): string[] {
  checkChannelNames(settings, chain);
  const target = chain[chain.length - 1].sensor;
  const mixed = new Set(chain.map(({ sensor }) => sensor.simulated)).size > 1;
  return [
    ...checkTuning(model, chain, records),
    ...chain.flatMap((sensor) => sensorWarnings(sensor, records, settings)),
    ...(mixed ? ['This run sets simulated data against real data, so its biases calibrate neither.'] : []),
    ...(target.level?.startsWith('1C') && !target.simulated
      ? [
          `${target.label} is Level 1C, which is already intercalibrated: these biases are what remains after that.`,
        ]
      : []),
  ];
}

/** A field retrieved from the target's own Tb carries its bias into the state. */
export function leakWarnings(chain: Chain, used: FileRecord[]): string[] {
  return used.flatMap(({ name, ancillary }) => {
    const leaking = chain
      .slice(1)
      .find(({ sensor }) => sensor.instrument && sensor.instrument === ancillary?.retrievedFrom);
    return leaking
      ? [
          `${name} was retrieved from the Tb of ${leaking.sensor.label}, the sensor being calibrated, so the target's bias leaks into the state.`,
        ]
      : [];
  });
}
