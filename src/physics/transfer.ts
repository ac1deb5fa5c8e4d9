/** Joins sea and sky into the Tb at the top of the atmosphere, with any tuning (Hong 2008, eq 4.25). */
import { atmosphereAt } from './atmosphere/atmospheres';
import { vapourColumnsMm } from './atmosphere/scene-levels';
import type { Ray, Sky } from './atmosphere/sky';
import { cosines, distinctLooks, type Look } from './looks';
import type { ResolvedModel } from './model';
import type { Output } from './outputs';
import { blockColumn, sceneBlock, type SceneBlock } from './scene-block';
import type { Channel, Scenes } from './scenes';
import { BLOCK_SCENES, scratchColumn, withScratch } from './scratch';
import { surfaceOf, type Floats } from './surface';
import { correctedVapourMm, correctsVapourAt, surfaceCorrectionCurve } from './tuning/tuning';

/** One channel over one block of scenes. */
export type Terms = Record<Output, Floats>;

/** Rays are traced together if they share an atmosphere and a vapour input. */
function skiesAlong(rays: Ray[], block: SceneBlock, model: ResolvedModel): Sky[] {
  const { tuning } = model;
  const isCorrected = ({ ghz }: Ray): boolean => tuning !== undefined && correctsVapourAt(tuning, ghz);
  const skies = new Map<Ray, Sky>();
  for (const ray of rays) {
    if (skies.has(ray)) continue;
    const atmosphere = atmosphereAt(ray.ghz, model);
    const alike = rays.filter(
      (other) => atmosphereAt(other.ghz, model) === atmosphere && isCorrected(other) === isCorrected(ray),
    );
    const vapourMm =
      tuning && isCorrected(ray)
        ? vapourColumnsMm(block).map((mm) => correctedVapourMm(tuning, mm))
        : block.vapourMm;
    atmosphere.skies(alike, { ...block, vapourMm }, model).forEach((sky, at) => skies.set(alike[at], sky));
  }
  return rays.map((ray) => skies.get(ray) as Sky);
}

/** The terms are reused for the next channel, so it must copy what it keeps. */
export type Take = (channel: number, first: number, terms: Terms) => void;

interface Call {
  channels: Channel[];
  looks: Look[];
  scenes: Scenes;
  model: ResolvedModel;
  take: Take;
  windsMs?: number[];
}

function transferBlock({ channels, looks, scenes, model, take, windsMs }: Call, first: number): void {
  const block = sceneBlock(scenes, first);
  const { count, sstC } = block;
  const angles = looks.map(({ eiaDeg }) => blockColumn(eiaDeg, first, count));
  const rays = looks.map(({ ghz }, at) => ({ ghz, cosEia: cosines(angles[at]) }));
  const skies = skiesAlong(rays, block, model);
  const hasDirection = [scenes, ...looks].some(({ windDirectionDeg }) => windDirectionDeg);

  function overSea(windMs: Float64Array, firstRow: number): void {
    const seeSea = surfaceOf({ ...block, windMs }, model, hasDirection);
    looks.forEach((look, at) => {
      const [{ ghz, cosEia }, sky] = [rays[at], skies[at]];
      const windDirectionDeg = look.windDirectionDeg
        ? blockColumn(look.windDirectionDeg, first, count)
        : block.windDirectionDeg;
      const view = { ghz, count, eiaDeg: angles[at], sstC, windMs, windDirectionDeg };
      const { tb, emissivity, tau, tUp, tDown } = seeSea(
        view,
        cosEia,
        sky,
        atmosphereAt(ghz, model).coldSpaceK(ghz),
      );
      if (model.tuning) {
        for (const pol of ['V', 'H'] as const) {
          const [tbK, correctionK] = [tb[pol], surfaceCorrectionCurve(model.tuning, ghz, pol)];
          for (let row = 0; row < count; row++) tbK[row] += tau[row] * correctionK(sstC[row]);
        }
      }
      for (const channel of look.channels) {
        const { pol } = channels[channel];
        take(channel, firstRow, { tau, tUp, tDown, tb: tb[pol], emissivity: emissivity[pol] });
      }
    });
  }

  if (!windsMs) return overSea(block.windMs, first);
  windsMs.forEach((windMs, turn) =>
    withScratch(() => overSea(scratchColumn(count, windMs), turn * scenes.sstC.length + first)),
  );
}

/**
 * Runs the model block by block, and hands over each channel's terms with the block's first row. With `windsMs`, the
 * rows are all the scenes at the first wind, then at the next: no sky depends on wind, so each is traced once.
 */
export function transfer(
  channels: Channel[],
  scenes: Scenes,
  model: ResolvedModel,
  take: Take,
  windsMs?: number[],
): void {
  const call = { channels, looks: distinctLooks(channels), scenes, model, take, windsMs };
  for (let first = 0; first < scenes.sstC.length; first += BLOCK_SCENES)
    withScratch(() => transferBlock(call, first));
}
