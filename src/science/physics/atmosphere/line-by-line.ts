/** The transfer integral through a plane-parallel atmosphere, in double precision. The kernel is held to this. */
import { cloudAbsorption } from '../cloud/clouds';
import { continuumShare } from '../gases/continuum-share';
import { airAt, type Air } from '../gases/gases';
import type { ResolvedModel } from '../model';
import type { SceneBlock } from '../scene-block';
import { radianceK } from '../temperature';
import { layerMean, type Levels } from './levels';
import { sceneLevels } from './scene-levels';
import type { Ray, Sky } from './sky';

/** Vertical opacities in Np. Entry i is the layer below level i. */
export type Opacities = Record<'dry' | 'vapour' | 'liquid', number[]>;

export function airAtLevels({ count, tK }: Levels, model: ResolvedModel): Air[] {
  return Array.from({ length: count }, (_, level) => airAt(tK[level], model));
}

export function layerOpacities(
  ghz: number,
  levels: Levels,
  air: Air[],
  model: ResolvedModel,
  { dryAirFactor, continuumFactor } = { dryAirFactor: 1, continuumFactor: 1 },
): Opacities {
  const { zKm, pHpa, tK, rhoGm3, lwcBottomGm3, lwcTopGm3 } = levels;
  const layers = (mean: (level: number) => number): number[] =>
    air.map((_, level) => (level === 0 ? 0 : mean(level) * (zKm[level] - zKm[level - 1])));
  const dry = air.map((at, i) => at.oxygen(pHpa[i], rhoGm3[i], ghz) + at.nitrogen(pHpa[i], rhoGm3[i], ghz));
  const vapour = air.map((at, i) => at.vapour(pHpa[i], rhoGm3[i], ghz));
  const wetFactor = continuumFactor === 1 ? 1 : 1 + continuumShare(ghz, model) * (continuumFactor - 1);
  const liquid = (lwcGm3: number, level: number): number =>
    lwcGm3 && lwcGm3 * cloudAbsorption(ghz, tK[level], model);
  return {
    dry: layers((level) => dryAirFactor * layerMean(dry[level - 1], dry[level])),
    vapour: layers((level) => wetFactor * layerMean(vapour[level - 1], vapour[level])),
    liquid: layers((level) =>
      layerMean(liquid(lwcBottomGm3[level], level - 1), liquid(lwcTopGm3[level], level)),
    ),
  };
}

function integrate(
  ray: Ray,
  levels: Levels,
  { dry, vapour, liquid }: Opacities,
  sky: Sky,
  row: number,
): void {
  let [tau, tUp, tDown] = [1, 0, 0];
  let bottomK = radianceK(ray.ghz, levels.tK[0]);
  for (let level = 1; level < levels.count; level++) {
    const topK = radianceK(ray.ghz, levels.tK[level]);
    const passed = Math.exp(-(dry[level] + vapour[level] + liquid[level]) / ray.cosEia[row]);
    // The more opaque a layer, the more its near face counts.
    const weight = (1 - passed) / (1 + passed);
    tDown += tau * weight * (bottomK + passed * topK);
    tUp = tUp * passed + weight * (topK + passed * bottomK);
    tau *= passed;
    bottomK = topK;
  }
  sky.tau[row] = tau;
  sky.tUp[row] = tUp;
  sky.tDown[row] = tDown;
}

/** Fills in one scene's row of each ray's sky. */
export function traceLineByLine(
  rays: Ray[],
  skies: Sky[],
  block: SceneBlock,
  row: number,
  model: ResolvedModel,
): void {
  const levels = sceneLevels(block, row, model);
  if (!levels) return;
  const air = airAtLevels(levels, model);
  const known = new Map<number, Opacities>();
  const factors = { dryAirFactor: block.dryAirFactor[row], continuumFactor: block.continuumFactor[row] };
  rays.forEach((ray, at) => {
    const opacities = known.get(ray.ghz) ?? layerOpacities(ray.ghz, levels, air, model, factors);
    known.set(ray.ghz, opacities);
    integrate(ray, levels, opacities, skies[at], row);
  });
}
