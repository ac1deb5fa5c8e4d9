/** Which pixels each correction is fitted on. */
import { classMask, type KnownState } from './classes';
import type { TuningScheme } from './tuning';

/** Fewer pixels than this say nothing about three or four coefficients. */
export const MIN_FIT_PIXELS = 20;

export interface Subsets {
  surface: Uint8Array;
  vapour: Uint8Array;
  warnings: string[];
}

/** Hong 2008, section 4.3.2.3. */
function mildWeather(state: KnownState): Uint8Array {
  return classMask(state, '(LM)LXL').map((inClass, row) => Number(inClass && state.sstC[row] < 27));
}

export function fitSubsets(state: KnownState, heldOut: Uint8Array, scheme: TuningScheme): Subsets {
  const warnings: string[] = [];
  const available = heldOut.map((held) => 1 - held);
  const narrowed = (mask: Uint8Array, description: string, fitted: string): Uint8Array => {
    const chosen = mask.map((inSubset, row) => inSubset & available[row]);
    const count = chosen.reduce((sum, value) => sum + value, 0);
    if (count >= MIN_FIT_PIXELS) return chosen;
    warnings.push(`Only ${count} pixels have ${description}, so ${fitted} is fitted in all weather instead.`);
    return available;
  };
  if (scheme === 'current') {
    // Cloud is the least known part of the state, so cloudy pixels say little about the model.
    const thinCloud = narrowed(classMask(state, 'XXXL'), 'cloud up to 0.1 mm', 'the tuning');
    return { surface: thinCloud, vapour: thinCloud, warnings };
  }
  const mild = 'wind under 8 m/s, vapour up to 20 mm, SST under 27 °C and cloud up to 0.1 mm';
  return {
    surface: narrowed(mildWeather(state), mild, 'F(SST)'),
    vapour: narrowed(classMask(state, '(LM)XXL'), 'the classes (LM)XXL', 'the vapour correction'),
    warnings,
  };
}
