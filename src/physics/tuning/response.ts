/**
 * How each pixel's simulated Tb answers to a tuning. The model runs four times, once; after that, any set of
 * coefficients costs a few multiplications per pixel, which is what lets a fit iterate and a slider redraw.
 */
import type { ResolvedModel } from '../model';
import { simulateOutputs } from '../simulate';
import { modelWarnings } from '../warnings';
import type { TuningPixels } from './pixels';
import { correctedVapourMm, correctsVapourAt, surfaceCorrectionCurve, type Corrections } from './tuning';

const STEP_MM = 7.5;
const TERMS = 4;

/** The vapour corrections for which the cubics below stand in for the model. */
const RESPONSE_RANGE_MM = [-10, 15] as const;

/** For each channel, four values per pixel: the coefficients of a cubic in the vapour correction (mm). */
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
  // The nodes include zero, so the untuned model is met exactly, and never make the column negative.
  const firstShiftMm = Float64Array.from(scenes.vapourMm, (mm) => (mm > STEP_MM ? -STEP_MM : 0));
  const allocate = (): Float32Array[] => channels.map(() => new Float32Array(TERMS * firstShiftMm.length));
  const [tbK, tau] = [allocate(), allocate()];
  for (let node = 0; node < TERMS; node++) {
    const vapourMm = firstShiftMm.map((shift, row) => scenes.vapourMm[row] + shift + node * STEP_MM);
    const call = { channels, scenes: { ...scenes, vapourMm }, model: untuned };
    const result = simulateOutputs(call, ['tb', 'tau'], (length) => new Float32Array(length));
    channels.forEach((_, channel) => {
      for (let row = 0; row < vapourMm.length; row++) {
        tbK[channel][TERMS * row + node] = result.tb[channel][row];
        tau[channel][TERMS * row + node] = result.tau[channel][row];
      }
    });
    onProgress?.((node + 1) / TERMS);
  }
  for (const values of [...tbK, ...tau]) nodesToCubics(values, firstShiftMm);
  // Pixels with real rain are screened out, and a trace of it is no cause to warn.
  return { tbK, tau, warnings: modelWarnings(channels, { ...scenes, rainMmh: undefined }, untuned) };
}

/** Newton's forward differences, multiplied out in place. */
function nodesToCubics(values: Float32Array, firstShiftMm: Float64Array): void {
  for (let row = 0, at = 0; row < firstShiftMm.length; row++, at += TERMS) {
    const [y0, y1, y2, y3] = [values[at], values[at + 1], values[at + 2], values[at + 3]];
    const x0 = firstShiftMm[row];
    const [x1, x2] = [x0 + STEP_MM, x0 + 2 * STEP_MM];
    const first = (y1 - y0) / STEP_MM;
    const second = (y2 - 2 * y1 + y0) / (2 * STEP_MM ** 2);
    const third = (y3 - 3 * y2 + 3 * y1 - y0) / (6 * STEP_MM ** 3);
    values[at] = y0 - first * x0 + second * x0 * x1 - third * x0 * x1 * x2;
    values[at + 1] = first - second * (x0 + x1) + third * (x0 * x1 + x0 * x2 + x1 * x2);
    values[at + 2] = second - third * (x0 + x1 + x2);
    values[at + 3] = third;
  }
}

export function responseAt(cubics: Float32Array, row: number, shiftMm: number): number {
  const at = TERMS * row;
  return cubics[at] + shiftMm * (cubics[at + 1] + shiftMm * (cubics[at + 2] + shiftMm * cubics[at + 3]));
}

export function responseSlopeAt(cubics: Float32Array, row: number, shiftMm: number): number {
  const at = TERMS * row;
  return cubics[at + 1] + shiftMm * (2 * cubics[at + 2] + 3 * shiftMm * cubics[at + 3]);
}

/** What the tuning adds to each pixel's vapour, in the channels that it corrects. */
export function vapourShiftsMm({ scenes }: TuningPixels, corrections: Corrections): Float64Array {
  const shifts = Float64Array.from(scenes.vapourMm);
  for (let row = 0; row < shifts.length; row++) {
    shifts[row] = correctedVapourMm(corrections, shifts[row]) - shifts[row];
  }
  return shifts;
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
): Float32Array[] {
  const shiftsMm = vapourShiftsMm(pixels, corrections);
  const { sstC } = pixels.scenes;
  return pixels.channels.map(({ ghz, pol }, channel) => {
    const [observed, tbK, tau] = [pixels.tbK[channel], response.tbK[channel], response.tau[channel]];
    const surfaceK = surfaceCorrectionCurve(corrections, ghz, pol);
    const shifted = correctsVapourAt(corrections, ghz);
    const residuals = new Float32Array(sstC.length);
    for (let row = 0; row < residuals.length; row++) {
      const shift = shifted ? shiftsMm[row] : 0;
      const simulated = responseAt(tbK, row, shift) + responseAt(tau, row, shift) * surfaceK(sstC[row]);
      residuals[row] = observed[row] - simulated;
    }
    return residuals;
  });
}
