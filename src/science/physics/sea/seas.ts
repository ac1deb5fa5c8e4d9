import type { ResolvedModel } from '../model';
import type { Choices } from '../options';
import { seaMw2012 } from './mw2012';
import type { Polarised, SeaModel, SeaView } from './sea';
import { seaWm2000 } from './wm2000';

export const SEAS: Record<Choices['sea'], SeaModel> = { MW2012: seaMw2012, WM2000: seaWm2000 };

/** Held within 0 and 1, which a fit may leave far outside its range. */
export function seaEmissivity(view: SeaView, flat: Polarised, { sea, windScale }: ResolvedModel): Polarised {
  const rough = SEAS[sea].emissivity(view, flat);
  const calm =
    windScale === 1 ? rough : SEAS[sea].emissivity({ ...view, windMs: new Float64Array(view.count) }, flat);
  for (const pol of ['V', 'H'] as const) {
    const [emissivity, base] = [rough[pol], calm[pol]];
    for (let row = 0; row < view.count; row++) {
      const scaled = base[row] + windScale * (emissivity[row] - base[row]);
      emissivity[row] = scaled < 0 ? 0 : scaled > 1 ? 1 : scaled;
    }
  }
  return rough;
}
