import { withoutRedundantOptions, type Model, type ResolvedModel } from '../science/physics/model';
import { plotChannel, scoreChannels, selectRows } from '../science/physics/tuning/evaluation';
import type { ChannelPlots, ChannelScore, Selection } from '../science/physics/tuning/evaluation';
import { fitCorrections, zeroFit } from '../science/physics/tuning/fit';
import { residualsK, shiftWarnings } from '../science/physics/tuning/response';
import type { Corrections, Tuning } from '../science/physics/tuning/tuning';
import { makeTuning, parseCorrections } from '../science/physics/tuning/tuning-file';
import { loadModel } from '../engine/model/load-model';
import { tuningSession } from '../engine/tuning/tuning-session';
import type { NamedChannel, SensorIdentity } from '../science/sensors/channel';
import { getTuning, listFiles, putTuning } from '../store/records';
import { filesOfSensor, identityOf } from '../store/sensor-list';
import type { TaskContext } from './context';

export interface TuneOptions {
  sensor: string;
  model?: Model;
  name?: string;
}

export interface Tuned extends Pick<Tuning, 'id' | 'name' | 'sensor'> {
  /** Clear-ocean pixels with a known state, and how many of them served each correction. */
  pixels: { all: number; surface: number; vapour: number };
  /** Observed minus simulated on the held-out pixels with cloud up to 0.1 mm. */
  scores: ChannelScore[];
  warnings: string[];
}

export interface EvaluateOptions extends Omit<TuneOptions, 'name'>, Partial<Selection> {
  /** In place of those of `model.tuning`. */
  corrections?: Corrections;
  /** The channel to plot; the first, if the sensor has none of this name. */
  channel?: string;
}

export interface Evaluation {
  sensor: SensorIdentity;
  /** Those that were applied: all zero if none were given. */
  corrections: Corrections;
  pixels: { all: number; selected: number };
  scores: ChannelScore[];
  channel: NamedChannel;
  plots: ChannelPlots;
  warnings: string[];
}

const JUDGED_ON: Selection = { pixels: 'held-out', classes: 'XXXL' };

/** Line by line would take minutes, to move a fit by a hundredth of a kelvin. */
const untuned = (model: ResolvedModel): ResolvedModel => ({ ...model, tuning: undefined, exact: false });

/** A tuning that is already stored keeps its name, unless it is given a new one. */
async function keep(
  corrections: Corrections,
  sensor: SensorIdentity,
  model: ResolvedModel,
  name?: string,
): Promise<Tuning> {
  const made = makeTuning({
    name: name ?? `${sensor.label}, ${model.preset}`.slice(0, 200),
    sensor: sensor.label,
    instrument: sensor.instrument,
    simulated: sensor.simulated,
    model: withoutRedundantOptions({ ...untuned(model), tuning: undefined }),
    ...corrections,
  });
  const tuning = (name === undefined && (await getTuning(made.id))) || made;
  await putTuning(tuning);
  return tuning;
}

export async function tune(options: TuneOptions, { progress }: TaskContext): Promise<Tuned> {
  const model = untuned(await loadModel(options.model));
  const session = await tuningSession(options.sensor, model, (done) => progress(0.8 * done));
  const { pixels, response } = session;
  const { corrections, used, warnings } = fitCorrections(pixels, response, model.preset);
  const { id, name, sensor } = await keep(corrections, session.sensor, model, options.name);
  const residuals = { before: session.untunedK, after: residualsK(pixels, response, corrections) };
  return {
    id,
    name,
    sensor,
    pixels: { all: pixels.scenes.sstC.length, ...used },
    scores: scoreChannels(pixels, residuals, selectRows(pixels, JUDGED_ON)),
    warnings: [...session.warnings, ...warnings, ...shiftWarnings(corrections)],
  };
}

export async function evaluate(options: EvaluateOptions, { progress }: TaskContext): Promise<Evaluation> {
  const model = await loadModel(options.model);
  const session = await tuningSession(options.sensor, untuned(model), progress);
  const { pixels, response, sensor } = session;
  const given = options.corrections ?? model.tuning;
  const corrections = given ? parseCorrections(given) : zeroFit(pixels, model.preset).corrections;
  const rows = selectRows(pixels, {
    pixels: options.pixels ?? JUDGED_ON.pixels,
    classes: options.classes ?? JUDGED_ON.classes,
  });
  const residuals = { before: session.untunedK, after: residualsK(pixels, response, corrections) };
  const plotted = Math.max(
    0,
    pixels.channels.findIndex(({ name }) => name === options.channel),
  );
  const { name, ghz, pol } = pixels.channels[plotted];
  return {
    sensor,
    corrections,
    pixels: { all: pixels.scenes.sstC.length, selected: rows.length },
    scores: scoreChannels(pixels, residuals, rows),
    channel: { name, ghz, pol },
    plots: plotChannel(pixels, residuals, rows, plotted),
    warnings: [...session.warnings, ...shiftWarnings(corrections)],
  };
}

/** Stores coefficients that were set by hand against a sensor's pixels. */
export async function save(options: TuneOptions & { corrections: Corrections }): Promise<Tuning> {
  const sensor = identityOf(filesOfSensor(await listFiles(), options.sensor));
  const model = await loadModel(options.model);
  if (model.tuning && model.tuning.sensor !== sensor.label) {
    throw new Error(
      `"${model.tuning.name}" has absorbed the error of ${model.tuning.sensor}, so a changed copy cannot be recorded as ` +
        `fitted on ${sensor.label}. Start from no tuning.`,
    );
  }
  return keep(parseCorrections(options.corrections), sensor, model, options.name);
}

export async function rename({ tuning, name }: { tuning: Tuning; name: string }): Promise<void> {
  await putTuning(makeTuning({ ...tuning, name }));
}
