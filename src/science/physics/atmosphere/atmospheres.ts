import type { ResolvedModel } from '../model';
import { MODEL_CHOICES, type Choices } from '../options';
import { layeredAtmosphere } from './layered';
import { isSameFrequency, type AtmosphereModel } from './sky';
import { atmosphereWm2000 } from './wm2000';

export const ATMOSPHERES: Record<Choices['atmosphere'], AtmosphereModel> = {
  layered: layeredAtmosphere,
  WM2000: atmosphereWm2000,
};

/** The model's own atmosphere, or the layered one at a frequency where that does not hold. */
export function atmosphereAt(ghz: number, model: ResolvedModel): AtmosphereModel {
  const own = ATMOSPHERES[model.atmosphere];
  return own.frequenciesGhz?.every((known) => !isSameFrequency(known, ghz)) ? layeredAtmosphere : own;
}

/** Says so if the model's atmosphere does not hold at some of these frequencies. */
export function frequencyGap(frequenciesGhz: number[], model: ResolvedModel): string | undefined {
  const own = ATMOSPHERES[model.atmosphere];
  const missing = [...new Set(frequenciesGhz)].filter((ghz) => atmosphereAt(ghz, model) !== own);
  if (missing.length === 0) return undefined;
  const where = missing.length > 8 ? 'between them' : `at ${missing.join(', ')} GHz`;
  const name = MODEL_CHOICES.atmosphere[model.atmosphere];
  return `The atmosphere "${name}" holds only at ${own.frequenciesGhz?.join(', ')} GHz, not ${where}.`;
}
