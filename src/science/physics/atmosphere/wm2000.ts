/** The closed-form atmosphere of Wentz and Meissner, AMSR Ocean Algorithm, version 2 (2000). */
import type { ResolvedModel } from '../model';
import type { SceneBlock } from '../scene-block';
import { ZERO_CELSIUS_K } from '../temperature';
import { cloudColumnsMm, vapourColumnsMm } from './scene-levels';
import { isSameFrequency, unknownSky, type AtmosphereModel, type Ray, type Sky } from './sky';
import { WM2000_ATMOSPHERE } from './wm2000-coefficients';

/** How much warmer the sea is than is usual for this vapour, levelling off at ±14 K. */
function seaExcessK(sstK: number, vapourMm: number): number {
  const usualK = vapourMm <= 48 ? 273.16 + 0.8337 * vapourMm - 3.029e-5 * vapourMm ** 3.33 : 301.16;
  const excess = sstK - usualK;
  return Math.abs(excess) <= 20 ? 1.05 * excess * (1 - (excess * excess) / 1200) : 14 * Math.sign(excess);
}

function skies(rays: Ray[], block: SceneBlock, model: ResolvedModel): Sky[] {
  const [vapourMm, cloudMm] = [vapourColumnsMm(block), cloudColumnsMm(block)];
  const excessK = vapourMm.map((mm, row) => seaExcessK(block.sstC[row] + ZERO_CELSIUS_K, mm));
  return rays.map(({ ghz, cosEia }) => {
    const coefficients = WM2000_ATMOSPHERE.find(([nodeGhz]) => isSameFrequency(nodeGhz, ghz)) ?? [];
    const [, b0, b1, b2, b3, b4, b5, b6, b7, aO1, aO2, aV1, aV2, aL1, aL2] = coefficients;
    const sky = unknownSky(block.count);
    for (let row = 0; row < block.count; row++) {
      const v = vapourMm[row];
      const downK = b0 + v * (b1 + v * (b2 + v * (b3 + v * b4))) + b5 * excessK[row];
      const cloudK = (block.sstC[row] + ZERO_CELSIUS_K + 273) / 2;
      const oxygen = model.oxygenScale * (aO1 + aO2 * (downK - 270));
      const liquid = model.cloudScale * aL1 * (1 - aL2 * (cloudK - 283)) * cloudMm[row];
      const tau = Math.exp(-(oxygen + v * (aV1 + aV2 * v) + liquid) / cosEia[row]);
      sky.tau[row] = tau;
      sky.tUp[row] = (downK + b6 + b7 * v) * (1 - tau);
      sky.tDown[row] = downK * (1 - tau);
    }
    return sky;
  });
}

/** It is never interpolated in frequency, since the vapour line lies between its rows. */
export const atmosphereWm2000: AtmosphereModel = {
  validity: { eiaDeg: [49, 57], vapourMm: [0, 70], cloudMm: [0, 1] },
  frequenciesGhz: WM2000_ATMOSPHERE.map(([ghz]) => ghz),
  coldSpaceK: () => 2.7,
  skies,
};
