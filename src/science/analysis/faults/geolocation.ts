/** How far a file's positions are off: the shift that lays its Tb best over the coasts of the land mask. */

import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../../numerics/degrees';
import { mean, median, quantile } from '../../numerics/moments';
import type { CoastPatch } from './coast-patches';
import { landShareAt, type LandShare } from './land-share';
import { addProducts, solveColumns, sumOfGrams, sweep, zeroGram, type Gram } from './normal-equations';

const MIN_PATCHES = 8;
const LEAST_CONTRAST_K = 15;
/** A patch needs both land and sea: this much variance in its share of land. */
const LEAST_SHARE_VARIANCE = 0.02;
/** The first rounds blur the mask this much, so that a large shift is still in reach. */
const WIDE = { rounds: 3, sigmaKm: 25 };
const [MAX_ROUNDS, SETTLED_KM, MAX_STEP_KM] = [12, 0.2, 30];
/** The mask's cells are 11 km wide, and all that a shore touches count as land. */
const MASK = { leastSigmaKm: 9, errorKm: 1, leastShiftKm: 6 };
const STANDS_OUT = 4;
/** A shift that is fixed on the map must leave this much less misfit than one that turns with the track. */
const MAP_FRAME_ADVANTAGE = 0.9;

/** Where the file puts its pixels, less where they are. */
export interface Geolocation {
  channel: string;
  /** Ahead, and to the right of the track. */
  alongKm: number;
  acrossKm: number;
  alongErrorKm: number;
  acrossErrorKm: number;
  /** Set where the shift is the same on the map for both passes. Along and across are then those of northward passes. */
  onMap?: { northKm: number; eastKm: number };
  standsOut: boolean;
  /** The error in Tb at the coasts, peak to peak. */
  sizeK: number;
  errorK: number;
  /** For each stretch of coast: where its normal points, clockwise from the track or else from north, and the shift along it. */
  coasts: { directionDeg: number; shiftKm: number }[];
}

/** With the names of all the channels that share those positions. */
export interface Feed extends Geolocation {
  channels: string[];
}

type Shift = [ahead: number, right: number];
const [AHEAD, RIGHT, GROWTH, BLUR, DATA] = [2, 3, 4, 5, 6];
/** The mask's land is a little too large, and the footprint's width is a guess, so both are fitted too. */
const UNKNOWNS = [AHEAD, RIGHT, GROWTH, BLUR];

function sharesOf({ pixels, east, north }: CoastPatch, [ahead, right]: Shift, sigmaKm: number): LandShare[] {
  const [eastDeg, northDeg] = [ahead * east + right * north, ahead * north - right * east].map(
    (km) => km / KM_PER_DEGREE,
  );
  return pixels.map(({ latDeg, lonDeg }) =>
    landShareAt(latDeg - northDeg, lonDeg - eastDeg / Math.cos(latDeg * RADIANS_PER_DEGREE), sigmaKm),
  );
}

interface PatchFit {
  patch: CoastPatch;
  gram: Gram;
  contrastK: number;
  /** As a share of the contrast. */
  misfit: number;
}

/** Each patch has its own Tb of land and of sea. One that fits badly, by cloud or a lake, counts for less. */
function fitPatch(patch: CoastPatch, shift: Shift, sigmaKm: number): PatchFit[] {
  const gram = zeroGram(DATA + 1);
  const { length } = patch.pixels;
  sharesOf(patch, shift, sigmaKm).forEach(({ share, east, north, blur }, at) => {
    const [ahead, right] = [east * patch.east + north * patch.north, east * patch.north - north * patch.east];
    addProducts(gram, [1, share, -ahead, -right, Math.hypot(east, north), blur, patch.pixels[at].tbK], 1);
  });
  sweep(gram, 0);
  if (gram[1][1] / length < LEAST_SHARE_VARIANCE) return [];
  sweep(gram, 1);
  const contrastK = gram[1][DATA];
  if (!(contrastK > LEAST_CONTRAST_K)) return [];
  const misfit = Math.sqrt(Math.max(0, gram[DATA][DATA]) / length) / contrastK;
  const scale = (column: number): number => (column === DATA ? 1 / contrastK : 1) / Math.hypot(misfit, 0.03);
  return [
    {
      patch,
      contrastK,
      misfit,
      gram: gram.map((line, i) => line.map((value, j) => value * scale(i) * scale(j))),
    },
  ];
}

const stepOf = (grams: Gram[]): number[] => solveColumns(sumOfGrams(grams), UNKNOWNS).values;

function settle(patches: CoastPatch[], sigmaKm: number): { shift: Shift; fits: PatchFit[] } | undefined {
  let shift: Shift = [0, 0];
  for (let round = 0; ; round++) {
    const widthKm = round < WIDE.rounds ? Math.max(WIDE.sigmaKm, sigmaKm) : sigmaKm;
    const fits = patches.flatMap((patch) => fitPatch(patch, shift, widthKm));
    if (fits.length < MIN_PATCHES) return undefined;
    const [ahead, right] = stepOf(fits.map(({ gram }) => gram));
    const stepKm = Math.hypot(ahead, right);
    const share = Math.min(1, MAX_STEP_KM / stepKm);
    shift = [shift[0] + share * ahead, shift[1] + share * right];
    if (round >= MAX_ROUNDS || (round >= WIDE.rounds && stepKm < SETTLED_KM)) return { shift, fits };
    if (round < WIDE.rounds && stepKm < 2) round = WIDE.rounds - 1;
  }
}

/** A straight coast shows only the shift along its normal. */
function coastOf({ gram }: PatchFit, [ahead, right]: Shift): Geolocation['coasts'][number] {
  const angle = 0.5 * Math.atan2(2 * gram[AHEAD][RIGHT], gram[AHEAD][AHEAD] - gram[RIGHT][RIGHT]);
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const weight = c * c * gram[AHEAD][AHEAD] + 2 * c * s * gram[AHEAD][RIGHT] + s * s * gram[RIGHT][RIGHT];
  return {
    directionDeg: angle / RADIANS_PER_DEGREE,
    shiftKm: c * ahead + s * right + (c * gram[AHEAD][DATA] + s * gram[RIGHT][DATA]) / weight,
  };
}

/** `footprintKm` is the width at half power. Undefined with too few coasts. */
export function fitGeolocation(
  channel: string,
  patches: CoastPatch[],
  footprintKm: number,
): Geolocation | undefined {
  const sigmaKm = Math.max(MASK.leastSigmaKm, footprintKm / 2.355);
  const withTrack = settle(patches, sigmaKm);
  const hasBothPasses = patches.some(({ north }) => north > 0) && patches.some(({ north }) => north < 0);
  const withMap = hasBothPasses
    ? settle(
        patches.map((patch) => ({ ...patch, east: 0, north: 1 })),
        sigmaKm,
      )
    : undefined;
  const misfitOf = (tried: typeof withMap): number =>
    tried ? mean(tried.fits.map(({ misfit }) => Math.min(0.3, misfit))) : Infinity;
  const found = misfitOf(withMap) < MAP_FRAME_ADVANTAGE * misfitOf(withTrack) ? withMap : withTrack;
  if (!found) return undefined;
  const { shift, fits } = found;
  const total = sumOfGrams(fits.map(({ gram }) => gram));
  const without = fits.map(({ gram }) => stepOf([total, gram.map((line) => line.map((value) => -value))]));
  const errorsKm = [0, 1].map((at) => {
    const middleKm = mean(without.map((step) => step[at]));
    return Math.hypot(MASK.errorKm, ...without.map((step) => step[at] - middleKm));
  });
  const errorsK = fits.flatMap(({ patch, contrastK }) => {
    const [moved, given] = [sharesOf(patch, shift, sigmaKm), sharesOf(patch, [0, 0], sigmaKm)];
    return moved.map(({ share }, at) => contrastK * (share - given[at].share));
  });
  const [shiftKm, sigmas] = [
    Math.hypot(...shift),
    Math.hypot(shift[0] / errorsKm[0], shift[1] / errorsKm[1]),
  ];
  const sizeK = quantile(errorsK, 0.99) - quantile(errorsK, 0.01);
  const heading =
    found === withMap
      ? median(patches.filter(({ north }) => north > 0).map(({ east }) => Math.asin(east)))
      : 0;
  return {
    channel,
    alongKm: shift[0] * Math.cos(heading) + shift[1] * Math.sin(heading),
    acrossKm: shift[1] * Math.cos(heading) - shift[0] * Math.sin(heading),
    alongErrorKm: errorsKm[0],
    acrossErrorKm: errorsKm[1],
    ...(found === withMap && { onMap: { northKm: shift[0], eastKm: shift[1] } }),
    standsOut: shiftKm > MASK.leastShiftKm && sigmas > STANDS_OUT,
    sizeK,
    errorK: sizeK / sigmas || 0,
    coasts: fits.map((fit) => coastOf(fit, shift)),
  };
}
