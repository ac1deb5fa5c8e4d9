/** Joins sea and sky into the Tb at the top of the atmosphere, with any tuning (Hong 2008, eq 4.25). */
import type { Polarisation } from '../sensors/channel';
import { atmosphereAt } from './atmosphere/atmospheres';
import { vapourColumnsMm } from './atmosphere/scene-levels';
import type { AtmosphereModel, Ray, Sky } from './atmosphere/sky';
import { addTerms, emptyTerms, turned, type Terms } from './channel-sums';
import { cosines, distinctLooks, type Look } from './looks';
import type { ResolvedModel } from './model';
import { blockColumn, sceneBlock, type SceneBlock } from './scene-block';
import type { Channel, Scenes } from './scenes';
import { BLOCK_SCENES, scratchColumn, withScratch } from './scratch';
import { surfaceOf, type Floats } from './surface';
import { correctedVapourMm, correctsVapourAt, surfaceCorrectionCurve } from './tuning/tuning';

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

/** An atmosphere that holds at certain frequencies only has no spectrum to average over. */
function withinReach(channel: Channel, model: ResolvedModel): Channel {
  const isFixed = atmosphereAt(channel.ghz, model).frequenciesGhz !== undefined;
  return isFixed ? { ...channel, bandwidthMhz: undefined } : channel;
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
  const given = [...new Set(looks.map(({ eiaDeg }) => eiaDeg))];
  const columns = given.map((eiaDeg) => blockColumn(eiaDeg, first, block.count));
  const cosEias = columns.map(cosines);
  const angles = looks.map(({ eiaDeg }) => columns[given.findIndex((one) => Object.is(one, eiaDeg))]);
  const rays = looks.map(({ ghz }, at) => ({ ghz, cosEia: cosEias[columns.indexOf(angles[at])] }));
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
  const { count, sstC, windSteadiness } = block;
  const traced = bundles.flatMap((bundle) => traceBundle(bundle, block, first, model));
  const hasDirection = [scenes, ...channels].some(({ windDirectionDeg }) => windDirectionDeg);

  function overSea(windMs: Float64Array, firstRow: number): void {
    const seeSea = surfaceOf({ ...block, windMs }, model, hasDirection);
    const sums = new Map<number, Terms>();
    traced.forEach(({ look, ghz, eiaDeg, cosEia, sky, coldK }) => {
      const windDirectionDeg = look.windDirectionDeg
        ? blockColumn(look.windDirectionDeg, first, count)
        : block.windDirectionDeg;
      const view = { ghz, count, eiaDeg, sstC, windMs, windDirectionDeg, windSteadiness };
      const { tb, emissivity, tau, tUp, tDown } = seeSea(view, cosEia, sky, coldK);
      if (model.tuning) {
        for (const pol of ['V', 'H'] as const) {
          const [tbK, correctionK] = [tb[pol], surfaceCorrectionCurve(model.tuning, ghz, pol)];
          for (let row = 0; row < count; row++) tbK[row] += tau[row] * correctionK(sstC[row]);
        }
      }
      for (const { channel, weight } of look.uses) {
        const { pol, scanDeg } = channels[channel];
        const seen = (both: Record<Polarisation, Floats>): Floats =>
          scanDeg === undefined ? both[pol] : turned(both, pol, blockColumn(scanDeg, first, count));
        const terms = { tau, tUp, tDown, tb: seen(tb), emissivity: seen(emissivity) };
        if (weight === 1) take(channel, firstRow, terms);
        else {
          const sum = sums.get(channel) ?? emptyTerms(count);
          addTerms(sum, terms, weight);
          sums.set(channel, sum);
        }
      }
    });
    for (const [channel, terms] of sums) take(channel, firstRow, terms);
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
  const call = {
    channels,
    bundles: bundled(distinctLooks(channels.map((channel) => withinReach(channel, model))), model),
    scenes,
    model,
    take,
    windsMs,
  };
  for (let first = 0; first < scenes.sstC.length; first += BLOCK_SCENES)
    withScratch(() => transferBlock(call, first));
}
