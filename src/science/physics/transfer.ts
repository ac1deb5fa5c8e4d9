/** Joins sea and sky into the Tb at the top of the atmosphere, with any tuning (Hong 2008, eq 4.25). */
import { atmosphereAt } from './atmosphere/atmospheres';
import { vapourColumnsMm } from './atmosphere/scene-levels';
import type { AtmosphereModel, Ray, Sky } from './atmosphere/sky';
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

/** Looks that share an atmosphere and a vapour input, and so are traced together. */
interface Bundle {
  atmosphere: AtmosphereModel;
  correctsVapour: boolean;
  looks: Look[];
}

function bundled(looks: Look[], model: ResolvedModel): Bundle[] {
  const bundles: Bundle[] = [];
  for (const look of looks) {
    const atmosphere = atmosphereAt(look.ghz, model);
    const correctsVapour = model.tuning !== undefined && correctsVapourAt(model.tuning, look.ghz);
    const known = bundles.find(
      (bundle) => bundle.atmosphere === atmosphere && bundle.correctsVapour === correctsVapour,
    );
    if (known) known.looks.push(look);
    else bundles.push({ atmosphere, correctsVapour, looks: [look] });
  }
  return bundles;
}

/** A look through the skies of one block. */
interface TracedLook extends Ray {
  look: Look;
  eiaDeg: Float64Array;
  sky: Sky;
  coldK: number;
}

function traceBundle(
  { atmosphere, correctsVapour, looks }: Bundle,
  block: SceneBlock,
  first: number,
  model: ResolvedModel,
): TracedLook[] {
  const { tuning } = model;
  const angles = looks.map(({ eiaDeg }) => blockColumn(eiaDeg, first, block.count));
  const rays = looks.map(({ ghz }, at) => ({ ghz, cosEia: cosines(angles[at]) }));
  const vapourMm =
    tuning && correctsVapour
      ? vapourColumnsMm(block).map((mm) => correctedVapourMm(tuning, mm))
      : block.vapourMm;
  return atmosphere.skies(rays, { ...block, vapourMm }, model).map((sky, at) => {
    const { ghz, cosEia } = rays[at];
    return { ghz, cosEia, look: looks[at], eiaDeg: angles[at], sky, coldK: atmosphere.coldSpaceK(ghz) };
  });
}

/** The terms are reused for the next channel, so it must copy what it keeps. */
export type Take = (channel: number, first: number, terms: Terms) => void;

interface Call {
  channels: Channel[];
  bundles: Bundle[];
  scenes: Scenes;
  model: ResolvedModel;
  take: Take;
  windsMs?: number[];
}

function transferBlock({ channels, bundles, scenes, model, take, windsMs }: Call, first: number): void {
  const block = sceneBlock(scenes, first);
  const { count, sstC } = block;
  const traced = bundles.flatMap((bundle) => traceBundle(bundle, block, first, model));
  const hasDirection = [scenes, ...channels].some(({ windDirectionDeg }) => windDirectionDeg);

  function overSea(windMs: Float64Array, firstRow: number): void {
    const seeSea = surfaceOf({ ...block, windMs }, model, hasDirection);
    traced.forEach(({ look, ghz, eiaDeg, cosEia, sky, coldK }) => {
      const windDirectionDeg = look.windDirectionDeg
        ? blockColumn(look.windDirectionDeg, first, count)
        : block.windDirectionDeg;
      const view = { ghz, count, eiaDeg, sstC, windMs, windDirectionDeg };
      const { tb, emissivity, tau, tUp, tDown } = seeSea(view, cosEia, sky, coldK);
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
  const call = { channels, bundles: bundled(distinctLooks(channels), model), scenes, model, take, windsMs };
  for (let first = 0; first < scenes.sstC.length; first += BLOCK_SCENES)
    withScratch(() => transferBlock(call, first));
}
