import * as v from 'valibot';
import { listChanges, modelChanges } from '../../science/analysis/setting-changes';
import { SENSOR_LABEL } from '../../science/calibration/settings';
import { TiepointError } from '../../science/errors';
import { parse } from '../../science/options/parse';
import { oneOf } from '../../science/options/schema';
import { MODEL, withoutRedundantOptions, type ResolvedModel } from '../../science/physics/model';
import {
  PIXEL_SETS,
  plotChannel,
  scoreChannels,
  selectRows,
  type ChannelPlots,
  type ChannelScore,
  type Selection,
} from '../../science/physics/tuning/evaluation';
import { fitCorrections, zeroFit } from '../../science/physics/tuning/fit';
import { residualsK, shiftWarnings } from '../../science/physics/tuning/response';
import type { Corrections, Tuning } from '../../science/physics/tuning/tuning';
import { CORRECTIONS, makeTuning } from '../../science/physics/tuning/tuning-file';
import type { NamedChannel, SensorIdentity } from '../../science/sensors/channel';
import { getTuning, listFiles, putTuning } from '../../store/records';
import { filesOfSensor, identityOf } from '../../store/sensor-list';
import { defineCall, type Context } from '../call';
import { loadModel } from '../model/load-model';
import { idsOfSensor } from './tuned-sensor';
import { tuningSession } from './tuning-session';

export interface Tuned extends Pick<Tuning, 'id' | 'name' | 'sensor'> {
  /** Clear-ocean pixels with a known state, and how many of them served each correction. */
  pixels: { all: number; surface: number; vapour: number };
  /** Observed minus simulated on the held-out pixels with cloud up to 0.1 mm. */
  scores: ChannelScore[];
  warnings: string[];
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

const SUBJECT = { sensor: SENSOR_LABEL, model: v.optional(MODEL) };
const TUNING_NAME = v.optional(v.string('some text'));

const JUDGED_ON: Selection = { pixels: 'held-out', classes: 'XXXL' };

/** Line by line would take minutes, to move a fit by a hundredth of a kelvin. */
const untuned = (model: ResolvedModel): ResolvedModel => ({ ...model, tuning: undefined, exact: false });

/** A tuning that is already stored keeps its name, unless it is given a new one. */
export async function keepTuning(
  corrections: Corrections,
  sensor: SensorIdentity,
  model: ResolvedModel,
  name?: string,
): Promise<Tuning> {
  const fittedWith = withoutRedundantOptions({ ...untuned(model), tuning: undefined });
  const departures = listChanges(modelChanges({ preset: fittedWith.preset }, fittedWith));
  const made = makeTuning({
    name: name ?? [sensor.label, model.preset, departures].filter(Boolean).join(', ').slice(0, 200),
    sensor: sensor.label,
    fileIds: idsOfSensor(await listFiles(), sensor.label),
    instrument: sensor.instrument,
    simulated: sensor.simulated,
    model: fittedWith,
    ...corrections,
  });
  const tuning = (name === undefined && (await getTuning(made.id))) || made;
  await putTuning(tuning);
  return tuning;
}

/** Fits the model's corrections to a sensor whose pixels have a known state, and stores them. */
export const tune = defineCall({
  options: { ...SUBJECT, name: TUNING_NAME },
  async handle(options, { progress }: Context): Promise<Tuned> {
    const model = untuned(await loadModel(options.model));
    const session = await tuningSession(options.sensor, model, (done) => progress(0.8 * done));
    const { pixels, response } = session;
    const { corrections, used, warnings } = fitCorrections(pixels, response, model.preset);
    const { id, name, sensor } = await keepTuning(corrections, session.sensor, model, options.name);
    const residuals = { before: session.untunedK, after: residualsK(pixels, response, corrections) };
    return {
      id,
      name,
      sensor,
      pixels: { all: pixels.scenes.sstC.length, ...used },
      scores: scoreChannels(pixels, residuals, selectRows(pixels, JUDGED_ON)),
      warnings: [...session.warnings, ...warnings, ...shiftWarnings(corrections)],
    };
  },
});

/** Observed minus simulated Tb, without and with a tuning. Quick after the first call for a sensor and model. */
export const evaluateTuning = defineCall({
  options: {
    ...SUBJECT,
    /** In place of those of `model.tuning`. */
    corrections: v.optional(CORRECTIONS),
    pixels: v.optional(oneOf(PIXEL_SETS), JUDGED_ON.pixels),
    classes: v.optional(v.string('a class filter, such as (LM)XXL'), JUDGED_ON.classes),
    /** The channel to plot; the first, if the sensor has none of this name. */
    channel: v.optional(v.string('the name of a channel')),
  },
  async handle(options, { progress }: Context): Promise<Evaluation> {
    const model = await loadModel(options.model);
    const session = await tuningSession(options.sensor, untuned(model), progress);
    const { pixels, response, sensor } = session;
    const given = options.corrections ?? model.tuning;
    const corrections = given ? parse(CORRECTIONS, given) : zeroFit(pixels, model.preset).corrections;
    const rows = selectRows(pixels, options);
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
  },
});

/** Stores coefficients that were set by hand against a sensor's pixels. */
export const saveTuning = defineCall({
  options: { ...SUBJECT, name: TUNING_NAME, corrections: CORRECTIONS },
  async handle(options): Promise<Tuning> {
    const sensor = identityOf(filesOfSensor(await listFiles(), options.sensor));
    const model = await loadModel(options.model);
    if (model.tuning && model.tuning.sensor !== sensor.label) {
      throw new TiepointError(
        'unsuitable',
        `"${model.tuning.name}" has absorbed the error of ${model.tuning.sensor}, so a changed copy cannot be recorded as ` +
          `fitted on ${sensor.label}. Start from no tuning.`,
      );
    }
    return keepTuning(options.corrections, sensor, model, options.name);
  },
});
