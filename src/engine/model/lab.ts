/** The Model lab's curves for one scene. */

import * as v from 'valibot';
import { TiepointError } from '../../science/errors';
import { optionalNumbers, optionsOf } from '../../science/options/schema';
import { summariseProfile as summaryOf, type ProfileSummary } from '../../science/physics/atmosphere/profile';
import { FREQUENCY, LAB_CHANNELS } from '../../science/physics/channel-options';
import { PROFILE } from '../../science/physics/check-input';
import { absorptionCurves, type AbsorptionCurves } from '../../science/physics/lab/absorption';
import { angleCurves, type AngleCurves } from '../../science/physics/lab/angles';
import { LAB_INPUTS, labValues, type LabSetting } from '../../science/physics/lab/inputs';
import type { LabScene } from '../../science/physics/lab/scene';
import { sensitivitiesOf, type Sensitivities } from '../../science/physics/lab/sensitivity';
import { spectrumOf, type Spectrum } from '../../science/physics/lab/spectrum';
import { MODEL } from '../../science/physics/model';
import { argument, defineCall } from '../call';
import { loadModel } from './load-model';

const SETTING = { inputs: v.optional(optionsOf(optionalNumbers(LAB_INPUTS))), model: v.optional(MODEL) };

/** Line by line, which is quick for one scene and smooth enough to differentiate. */
async function labScene({ inputs, model }: LabSetting): Promise<LabScene> {
  const values = labValues(inputs);
  if (values.cloudTopKm <= values.cloudBaseKm) {
    throw new TiepointError(
      'bad-option',
      `The cloud’s top (${values.cloudTopKm} km) must lie above its base (${values.cloudBaseKm} km). Raise the top or lower the base.`,
    );
  }
  return { values, model: { ...(await loadModel(model)), exact: true } };
}

export const modelSpectrum = defineCall({
  options: { ...SETTING, channels: v.optional(LAB_CHANNELS, []) },
  handle: async (setting): Promise<Spectrum> => spectrumOf(await labScene(setting), setting.channels),
});

export const modelAngles = defineCall({
  options: { ...SETTING, ghz: FREQUENCY },
  handle: async (setting): Promise<AngleCurves> => angleCurves(await labScene(setting), setting.ghz),
});

export const modelAbsorption = defineCall({
  options: { ...SETTING, ghz: FREQUENCY },
  handle: async (setting): Promise<AbsorptionCurves> =>
    absorptionCurves(await labScene(setting), setting.ghz),
});

export const modelSensitivities = defineCall({
  options: { ...SETTING, channels: v.pipe(LAB_CHANNELS, v.nonEmpty('a list of one or more channels')) },
  handle: async (setting): Promise<Sensitivities> =>
    sensitivitiesOf(await labScene(setting), setting.channels),
});

/** The inputs of `simulate` that stand in for a profile, such as its lapse rate and humidity scale height. */
export const summariseProfile = defineCall({
  takes: [argument('profile', PROFILE)],
  handle: ({ profile }): ProfileSummary => summaryOf(profile),
});
