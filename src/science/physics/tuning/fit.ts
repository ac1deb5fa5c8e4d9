/**
 * Fits every F(SST) and the vapour cubic together, by Gauss-Newton steps with Huber's weights. SST and vapour
 * rise together over the ocean, so fitting one after the other would leave the first with the other's error.
 */
import { Matrix, solve } from 'ml-matrix';
import { TiepointError } from '../../errors';
import { rowsWhere, takeRows, type Column } from '../../numerics/columns';
import { quantile } from '../../numerics/moments';
import type { Range } from '../validity';
import { heldOutMask, type TuningPixels } from './pixels';
import { channelStencils, residualsK, responseAt, type Response, type Stencil } from './response';
import { fitSubsets, MIN_FIT_PIXELS, type Subsets } from './subsets';
import {
  clampToRange,
  correctsVapourAt,
  scaledSst,
  scaledVapour,
  type Corrections,
  type SurfaceCorrection,
  type TuningScheme,
} from './tuning';
import { huberWeight, independentShare, robustScatterK } from './weights';

const SURFACE_TERMS = 3;
const VAPOUR_TERMS = 4;
const TERMS = SURFACE_TERMS + VAPOUR_TERMS;
/** Spreads about zero, which settle whatever the pixels cannot tell apart. Any offset is plausible; a bend less so. */
const SURFACE_PRIORS_K = [20, 2, 2];
/** The dissertation's vapour model is the further off: its own corrections reached 15 mm. */
const VAPOUR_PRIORS_MM = { current: [3, 3, 2, 2], 'radtb-2008': [10, 10, 3, 3] };
/** Dry air leaves little vapour to be wrong about. Without this, F(SST) and the cubic can trade a large offset. */
const DRY_AIR_PRIOR_MM = 2;
const NUDGE_MM = 0.1;
const MAX_STEPS = 40;
/** The weights move with the fit, and half steps keep the two from chasing each other. */
const DAMPED_FROM_STEP = 8;
const SETTLED = 5e-3;
/** The dissertation fits vapour to its 23.8 and 37 GHz channels. */
const VAPOUR_FIT_BELOW_GHZ = 40;

export interface Fit {
  corrections: Corrections;
  /** How many pixels served each correction. */
  used: { surface: number; vapour: number };
  warnings: string[];
}

interface Problem {
  pixels: TuningPixels;
  response: Response;
  subsets: Subsets;
  /** The rows in either subset. */
  rows: Uint32Array;
}

/** A few stray values must not stretch the range over which a polynomial is trusted. */
function fittedRange(values: Column, rows: Column): Range {
  const taken = takeRows(values, rows);
  return [quantile(taken, 0.002), quantile(taken, 0.998)];
}

/** Zero for every channel that has pixels enough, over the ranges that they cover. */
export function zeroFit(pixels: TuningPixels, scheme: TuningScheme): Fit & { subsets: Subsets } {
  const { sstC, vapourMm } = pixels.scenes;
  const subsets = fitSubsets(pixels.scenes, heldOutMask(sstC.length), scheme);
  const warnings = [...subsets.warnings];
  const surface: SurfaceCorrection[] = [];
  pixels.channels.forEach(({ name, ghz, pol }, channel) => {
    if (surface.some((node) => node.ghz === ghz && node.pol === pol)) return;
    const tbK = pixels.tbK[channel];
    const rows = rowsWhere(sstC.length, (row) => subsets.surface[row] === 1 && Number.isFinite(tbK[row]));
    if (rows.length >= MIN_FIT_PIXELS) {
      surface.push({ ghz, pol, coefficientsK: [0, 0, 0], rangeC: fittedRange(sstC, rows) });
    } else warnings.push(`${name} has only ${rows.length} usable pixels, so its F(SST) is interpolated.`);
  });
  if (surface.length === 0) {
    throw new TiepointError(
      'unsuitable',
      `No channel has ${MIN_FIT_PIXELS} clear-ocean pixels with a known state once a quarter is held out ` +
        `(${sstC.length} pixels in all). Add more files of this sensor.`,
    );
  }
  const rowsOf = (mask: Uint8Array): Uint32Array => rowsWhere(mask.length, (row) => mask[row] === 1);
  const vapourRows = rowsOf(subsets.vapour);
  const vapour = { coefficientsMm: [0, 0, 0, 0], rangeMm: fittedRange(vapourMm, vapourRows) };
  const used = { surface: rowsOf(subsets.surface).length, vapour: vapourRows.length };
  return { corrections: { scheme, surface, vapour }, used, warnings, subsets };
}

export function fitCorrections(pixels: TuningPixels, response: Response, scheme: TuningScheme): Fit {
  const { subsets, ...fit } = zeroFit(pixels, scheme);
  const rows = rowsWhere(subsets.surface.length, (row) => subsets.surface[row] + subsets.vapour[row] > 0);
  let { corrections } = fit;
  for (let count = 0; count < MAX_STEPS; count++) {
    const step = solveStep({ pixels, response, subsets, rows }, corrections);
    corrections = stepped(corrections, count < DAMPED_FROM_STEP ? step : step.map((change) => change / 2));
    if (step.every((change) => Math.abs(change) < SETTLED)) return { ...fit, corrections };
  }
  const unsettled = 'The fit did not settle. Check that the state belongs to these pixels.';
  return { ...fit, corrections, warnings: [...fit.warnings, unsettled] };
}

/** Unknowns are ordered as the vapour cubic, then each F(SST). */
function stepped({ scheme, surface, vapour }: Corrections, step: number[]): Corrections {
  const moved = (coefficients: number[], first: number): number[] =>
    coefficients.map((value, power) => value + step[first + power]);
  return {
    scheme,
    vapour: { ...vapour, coefficientsMm: moved(vapour.coefficientsMm, 0) },
    surface: surface.map((node, index) => ({
      ...node,
      coefficientsK: moved(node.coefficientsK, VAPOUR_TERMS + SURFACE_TERMS * index),
    })),
  };
}

/** The normal equations of a step before any pixel is seen. */
function priorEquations(corrections: Corrections): { left: Matrix; right: number[] } {
  const values = [
    ...corrections.vapour.coefficientsMm,
    ...corrections.surface.flatMap((n) => n.coefficientsK),
  ];
  const priors = [
    ...VAPOUR_PRIORS_MM[corrections.scheme],
    ...corrections.surface.flatMap(() => SURFACE_PRIORS_K),
  ].map((spread) => spread ** -2);
  const left = Matrix.diag(priors);
  const right = values.map((value, i) => -value * priors[i]);
  const dry = corrections.vapour.coefficientsMm.map(
    (_, power) => scaledVapour(0) ** power / DRY_AIR_PRIOR_MM,
  );
  dry.forEach((rowTerm, i) =>
    dry.forEach((term, j) => {
      left.set(i, j, left.get(i, j) + rowTerm * term);
      right[i] -= rowTerm * term * values[j];
    }),
  );
  return { left, right };
}

function solveStep(problem: Problem, corrections: Corrections): number[] {
  const { pixels, response, rows } = problem;
  const { left, right } = priorEquations(corrections);
  const [here, wetter] = [0, NUDGE_MM].map((extraMm) => channelStencils(pixels, corrections, extraMm));
  const residuals = residualsK(pixels, response, corrections, here);
  const scattersK = residuals.map((column) => robustScatterK(column, rows));
  const share = independentShare(residuals, scattersK, rows);
  pixels.channels.forEach(({ ghz, pol }, channel) => {
    const node = corrections.surface.findIndex((entry) => entry.ghz === ghz && entry.pol === pol);
    if (node < 0) return;
    const sums = channelSums(problem, corrections, {
      channel,
      node,
      residuals: residuals[channel],
      scatterK: scattersK[channel],
      here: here[channel],
      wetter: wetter[channel],
    });
    const place = (term: number): number => (term < VAPOUR_TERMS ? term : term + SURFACE_TERMS * node);
    for (let i = 0; i < TERMS; i++) {
      right[place(i)] += share * sums[i][TERMS];
      for (let j = 0; j < TERMS; j++) {
        left.set(place(i), place(j), left.get(place(i), place(j)) + share * sums[i][j]);
      }
    }
  });
  return solve(left, Matrix.columnVector(right)).to1DArray();
}

/**
 * One channel's normal equations, each row ending in its right-hand side. A pixel enters the equations of a
 * correction only if it is in that correction's subset.
 */
function channelSums(
  { pixels, response, subsets, rows }: Problem,
  corrections: Corrections,
  at: {
    channel: number;
    node: number;
    residuals: Float32Array;
    scatterK: number;
    here: Stencil;
    wetter: Stencil;
  },
): Float64Array[] {
  const { channel, residuals, scatterK, here, wetter } = at;
  const [tbK, tau] = [response.tbK[channel], response.tau[channel]];
  const { ghz, rangeC } = corrections.surface[at.node];
  const shifted = correctsVapourAt(corrections, ghz);
  const fitsVapour = shifted && (corrections.scheme === 'current' || ghz < VAPOUR_FIT_BELOW_GHZ);
  const sums = Array.from({ length: TERMS }, () => new Float64Array(TERMS + 1));
  const terms = new Float64Array(TERMS + 1);
  for (const row of rows) {
    if (!Number.isFinite(residuals[row])) continue;

    const u = scaledVapour(clampToRange(pixels.scenes.vapourMm[row], corrections.vapour.rangeMm));
    const x = scaledSst(clampToRange(pixels.scenes.sstC[row], rangeC));
    terms[0] = (responseAt(tbK, wetter, row) - responseAt(tbK, here, row)) / NUDGE_MM;
    for (let i = 1; i < VAPOUR_TERMS; i++) terms[i] = terms[i - 1] * u;
    terms[VAPOUR_TERMS] = responseAt(tau, here, row);
    for (let i = VAPOUR_TERMS + 1; i < TERMS; i++) terms[i] = terms[i - 1] * x;
    terms[TERMS] = residuals[row];
    const weight = huberWeight(residuals[row], scatterK) / scatterK ** 2;
    const first = fitsVapour && subsets.vapour[row] ? 0 : VAPOUR_TERMS;
    const end = subsets.surface[row] ? TERMS : VAPOUR_TERMS;
    for (let i = first; i < end; i++) {
      const [equation, factor] = [sums[i], weight * terms[i]];
      for (let j = 0; j <= TERMS; j++) equation[j] += factor * terms[j];
    }
  }
  return sums;
}
