/**
 * How each pixel's simulated Tb answers to a tuning. The model runs once at each of six vapour columns; after that,
 * any set of coefficients costs a few multiplications per pixel, which is what lets a fit iterate and a slider redraw.
 */
import type { ResolvedModel } from '../model';
import { transfer } from '../transfer';
import { modelWarnings } from '../warnings';
import type { TuningPixels } from './pixels';
import { correctedVapourMm, correctsVapourAt, surfaceCorrectionCurve, type Corrections } from './tuning';

const NODES = 6;

/** The widest span of the nodes, as a correction to the vapour. It is the dissertation's search range. */
const RESPONSE_RANGE_MM = [-10, 15] as const;

/** The nodes are closer in dry air, where Tb bends sooner. */
const stepMm = (vapourMm: number): number => Math.min(5, Math.max(1.25, vapourMm / 4));

/** The node with no correction, so that the untuned model is met exactly. None has a negative column. */
const zeroNode = (vapourMm: number): number =>
  Math.max(0, Math.min(2, Math.floor(vapourMm / stepMm(vapourMm))));

/** For each channel, six values per pixel. */
export interface Response {
  tbK: Float32Array[];
  tau: Float32Array[];
  warnings: string[];
}

export function buildResponse(
  { channels, scenes }: TuningPixels,
  untuned: ResolvedModel,
  onProgress?: (fraction: number) => void,
): Response {
  const allocate = (): Float32Array[] => channels.map(() => new Float32Array(NODES * scenes.sstC.length));
  const [tbK, tau] = [allocate(), allocate()];
  for (let node = 0; node < NODES; node++) {
    const vapourMm = Float64Array.from(scenes.vapourMm).map((mm) => mm + (node - zeroNode(mm)) * stepMm(mm));
    transfer(channels, { ...scenes, vapourMm }, untuned, (channel, first, terms) => {
      for (let row = 0; row < terms.tb.length; row++) {
        tbK[channel][NODES * (first + row) + node] = terms.tb[row];
        tau[channel][NODES * (first + row) + node] = terms.tau[row];
      }
    });
    onProgress?.((node + 1) / NODES);
  }
  // Pixels with real rain are screened out, and a trace of it is no cause to warn.
  return { tbK, tau, warnings: modelWarnings(channels, { ...scenes, rainMmh: undefined }, untuned) };
}

/** For each pixel, where its four nearest nodes start, and their weights. It serves every channel. */
export interface Stencil {
  first: Uint32Array;
  weights: Float64Array;
}

/** Cubic between the nodes and straight beyond them. `correct` gives the column that stands in for a pixel's own. */
function stencilAt({ scenes }: TuningPixels, correct: (vapourMm: number) => number): Stencil {
  const first = new Uint32Array(scenes.sstC.length);
  const weights = new Float64Array(4 * first.length);
  for (let row = 0, at = 0; row < first.length; row++, at += 4) {
    const mm = scenes.vapourMm[row];
    const place = zeroNode(mm) + (correct(mm) - mm) / stepMm(mm);
    const node = Math.max(0, Math.min(NODES - 4, Math.floor(place) - 1));
    const t = place - node;
    first[row] = NODES * row + node;
    if (t < 0) {
      weights[at] = 1 - t;
      weights[at + 1] = t;
    } else if (t > 3) {
      weights[at + 2] = 3 - t;
      weights[at + 3] = t - 2;
    } else {
      weights[at] = ((1 - t) * (t - 2) * (t - 3)) / 6;
      weights[at + 1] = (t * (t - 2) * (t - 3)) / 2;
      weights[at + 2] = (t * (1 - t) * (t - 3)) / 2;
      weights[at + 3] = (t * (t - 1) * (t - 2)) / 6;
    }
  }
  return { first, weights };
}

export function responseAt(nodes: Float32Array, { first, weights }: Stencil, row: number): number {
  const node = first[row];
  const at = 4 * row;
  return (
    weights[at] * nodes[node] +
    weights[at + 1] * nodes[node + 1] +
    weights[at + 2] * nodes[node + 2] +
    weights[at + 3] * nodes[node + 3]
  );
}

/** The stencil of each channel under these corrections, with `extraMm` more vapour where they correct it. */
export function channelStencils(pixels: TuningPixels, corrections: Corrections, extraMm = 0): Stencil[] {
  const corrected = stencilAt(pixels, (mm) => correctedVapourMm(corrections, mm) + extraMm);
  let plain: Stencil | undefined;
  return pixels.channels.map(({ ghz }) =>
    correctsVapourAt(corrections, ghz) ? corrected : (plain ??= stencilAt(pixels, (mm) => mm)),
  );
}

export function shiftWarnings(corrections: Corrections): string[] {
  const [[low, high], [least, most]] = [corrections.vapour.rangeMm, RESPONSE_RANGE_MM];
  const columnsMm = Array.from({ length: 41 }, (_, step) => low + ((high - low) * step) / 40);
  const shiftsMm = columnsMm.map((mm) => correctedVapourMm(corrections, mm) - mm);
  if (shiftsMm.every((shift) => shift >= least && shift <= most)) return [];
  return [
    `The vapour correction leaves ${least} to +${most} mm, so the residuals are approximate. One so large points to a wrong state, not a wrong model.`,
  ];
}

/** Observed minus simulated, [channel][pixel]. */
export function residualsK(
  pixels: TuningPixels,
  response: Response,
  corrections: Corrections,
  stencils = channelStencils(pixels, corrections),
): Float32Array[] {
  const { sstC } = pixels.scenes;
  return pixels.channels.map(({ ghz, pol }, channel) => {
    const [observed, tbK, tau, stencil] = [
      pixels.tbK[channel],
      response.tbK[channel],
      response.tau[channel],
      stencils[channel],
    ];
    const surfaceK = surfaceCorrectionCurve(corrections, ghz, pol);
    const residuals = new Float32Array(sstC.length);
    for (let row = 0; row < residuals.length; row++) {
      residuals[row] =
        observed[row] - responseAt(tbK, stencil, row) - responseAt(tau, stencil, row) * surfaceK(sstC[row]);
    }
    return residuals;
  });
}
