/** The sea under a known sky, and the Tb that the two make (Hong 2008, eqs 4.1–4.4). */
import type { Polarisation } from '../sensors/channel';
import type { Sky } from './atmosphere/sky';
import { threadKernel } from './kernel/kernel';
import { kernelSea } from './kernel/kernel-sea';
import type { ResolvedModel } from './model';
import { PERMITTIVITIES } from './permittivity/permittivities';
import { seaWater } from './permittivity/relaxation';
import type { SceneBlock } from './scene-block';
import { scratchColumn } from './scratch';
import { flatEmissivity } from './sea/fresnel';
import { polarised, type SeaView } from './sea/sea';
import { seaEmissivity, SEAS } from './sea/seas';
import { ZERO_CELSIUS_K } from './temperature';

export type Floats = Float32Array | Float64Array;

/** It hands the sky back in the precision of the rest, which makes copying it out quicker. */
export type SeeSea = (
  view: SeaView,
  cosEia: Float64Array,
  sky: Sky,
  coldK: number,
) => Record<'tb' | 'emissivity', Record<Polarisation, Floats>> & Record<keyof Sky, Floats>;

function brightnessK(
  sky: Sky,
  emissivity: Float64Array,
  omega: Float64Array,
  sstC: Float64Array,
  coldK: number,
): Float64Array {
  const { tau, tUp, tDown } = sky;
  const tb = scratchColumn(tau.length);
  for (let row = 0; row < tb.length; row++) {
    const skyK = coldK + (1 + omega[row]) * (tDown[row] + (tau[row] - 1) * coldK);
    tb[row] = tUp[row] + tau[row] * (skyK + emissivity[row] * (sstC[row] + ZERO_CELSIUS_K - skyK));
  }
  return tb;
}

function anySea(block: SceneBlock, model: ResolvedModel): SeeSea {
  const permittivityAt = seaWater(PERMITTIVITIES[model.permittivity], block, model.permittivityScale);
  return (view, cosEia, sky, coldK) => {
    const emissivity = seaEmissivity(view, flatEmissivity(permittivityAt(view.ghz), cosEia), model);
    const omega = model.scatteredSky ? SEAS[model.sea].scattering(view, sky.tau) : polarised(view.count);
    const [V, H] = (['V', 'H'] as const).map((pol) =>
      brightnessK(sky, emissivity[pol], omega[pol], view.sstC, coldK),
    );
    return { ...sky, tb: { V, H }, emissivity };
  };
}

export function surfaceOf(block: SceneBlock, model: ResolvedModel, hasDirection: boolean): SeeSea {
  const kernel = model.sea === 'MW2012' && !model.exact && !hasDirection && threadKernel();
  return kernel ? kernelSea(kernel, block, model) : anySea(block, model);
}
