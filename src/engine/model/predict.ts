import * as v from 'valibot';
import { TiepointError } from '../../science/errors';
import { namedChannels } from '../../science/methods/check-channels';
import { METHOD, METHOD_OPTIONS } from '../../science/methods/method-options';
import { predictorFor } from '../../science/methods/predictors';
import type { Column } from '../../science/numerics/columns';
import { badOption } from '../../science/options/parse';
import { CHANNELS, requireSceneCount } from '../../science/physics/channel-options';
import {
  checkScenes,
  COLUMN,
  ignoredColumnWarnings,
  requireLength,
  SCENES,
} from '../../science/physics/check-input';
import { MODEL } from '../../science/physics/model';
import { storedTableCache } from '../../store/table-cache';
import { defineCall, type Context } from '../call';
import { loadModel } from './load-model';

/** Each list follows `to`. */
export interface Predicted {
  tb: Float64Array[];
  sources: string[][];
  frequencyStepK: Float64Array[];
  angleStepK: Float64Array[];
  warnings: string[];
}

/** Above the hottest land, and below any fill value's size. */
const MAX_TB_K = 400;

/** A fill value such as −9999 becomes NaN, with a warning, rather than a prediction. */
function plausibleTb(tb: Column[]): { tb: Float64Array[]; warnings: string[] } {
  let impossible = 0;
  const columns = tb.map((column) =>
    Float64Array.from(column, (tbK) => {
      if (tbK > 0 && tbK < MAX_TB_K) return tbK;
      if (!Number.isNaN(tbK)) impossible++;
      return NaN;
    }),
  );
  const warning = `${impossible} values of tb are not between 0 and ${MAX_TB_K} K, and are taken as missing.`;
  return { tb: columns, warnings: impossible > 0 ? [warning] : [] };
}

/** Turns Tb seen by the `from` channels into Tb for the `to` channels. */
export const predict = defineCall({
  options: {
    method: v.optional(METHOD, 'taylor'),
    from: CHANNELS,
    to: CHANNELS,
    tb: v.array(COLUMN, 'one column for each channel of from, as [channel][scene]'),
    scenes: SCENES,
    model: v.optional(MODEL),
    methodOptions: v.optional(METHOD_OPTIONS),
  },
  async handle(options, context: Context): Promise<Predicted> {
    const scenes = checkScenes(options.scenes);
    const count = scenes.sstC.length;
    for (const side of ['from', 'to'] as const) requireSceneCount(side, options[side], count);
    const [from, to] = [namedChannels(options.from), namedChannels(options.to)];
    if (options.tb.length !== from.length)
      throw badOption(
        'tb',
        `Set tb to ${from.length} columns, one for each channel of from, as [channel][scene].`,
      );
    options.tb.forEach((column, at) => requireLength('tb', { [`[${at}]`]: column }, count));
    const { tb, warnings } = plausibleTb(options.tb);
    const model = await loadModel(options.model);
    const prediction = await predictorFor(options.method).predict({
      from,
      to,
      tb,
      scenes,
      model,
      options: options.methodOptions,
      cache: storedTableCache,
    });

    const { channels } = prediction;
    const reasons = channels.flatMap(({ reason }, at) =>
      reason ? [`${to[at].name} cannot be predicted. ${reason}`] : [],
    );
    if (reasons.length === to.length)
      throw new TiepointError('unsuitable', [...reasons, ...warnings].join(' '));
    context.transfer(
      channels.flatMap(({ tbK, frequencyStepK, angleStepK }) => [tbK, frequencyStepK, angleStepK]),
    );
    return {
      tb: channels.map(({ tbK }) => tbK),
      sources: channels.map(({ sources }) => sources),
      frequencyStepK: channels.map(({ frequencyStepK }) => frequencyStepK),
      angleStepK: channels.map(({ angleStepK }) => angleStepK),
      warnings: [...reasons, ...warnings, ...ignoredColumnWarnings(options.scenes), ...prediction.warnings],
    };
  },
});
