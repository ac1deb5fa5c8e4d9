/** Fits a land surface whose emissivity is smooth in frequency, and the air above it, to one sensor's Tb. */
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { BoxChannel } from '../../collocation/boxes';
import { filled } from '../../numerics/columns';
import { scaleHeightsKm, usualVapourMm } from '../../physics/atmosphere/humidity';
import type { ResolvedModel } from '../../physics/model';
import type { Channel } from '../../physics/scenes';
import { simulateOutputs } from '../../physics/simulate';
import { coldSpaceK, ZERO_CELSIUS_K } from '../../physics/temperature';

/** The unknowns of a box. Emissivity is a + b x + c x² with x = log2(f / 19 GHz), for V and then for H. */
const [TEMPERATURE, LOG_VAPOUR, CLOUD, FIRST_EMISSIVITY] = [0, 1, 2, 3];
const EMISSIVITY_TERMS = 3;
/** Steps for the derivatives. */
const STEPS = [0.5, 0.05, 0.02, ...Array.from({ length: 2 * EMISSIVITY_TERMS }, () => 0.001)];

const octavesOf = (ghz: number): number => Math.log2(ghz / 19);

const USUAL_EMISSIVITY = 0.94;
/** What an emissivity 0.03 from the usual one makes of the first guess. */
export const TEMPERATURE_SPREAD_K = 10;
/** What a channel may depart from the fit: its calibration, and whatever of the surface is not smooth. */
const ALLOWED_ERROR_K = 0.5;
const ITERATIONS = 4;

/** What the fit assumes before it sees the Tb. The uncertainty comes from changing these. */
export interface LandAssumptions {
  /** Added to the first guess of the surface's temperature. */
  warmerK: number;
  /** The standard deviation allowed for c. */
  curvature: number;
  /** Multiplies the vapour's scale height, which one channel on the line cannot tell. */
  deeper: number;
}

export const USUAL_ASSUMPTIONS: LandAssumptions = { warmerK: 0, curvature: 0.003, deeper: 1 };

export interface LandFit {
  /** [unknown][box] */
  unknowns: Float64Array[];
  latDeg: Float64Array;
  deeper: number;
  /** Layered, and without a tuning, which is the sea's. */
  model: ResolvedModel;
}

/** Tb as [channel][box], over a surface that reflects like a mirror. */
export function landTbK(channels: Channel[], { unknowns, model, latDeg, deeper }: LandFit): Float64Array[] {
  const surfaceK = unknowns[TEMPERATURE];
  const air = {
    // The sea is not looked at, but its temperature sets the vapour's depth: air over forest or firn is as humid.
    sstC: surfaceK.map((kelvin) => Math.min(35, Math.max(-2, kelvin - ZERO_CELSIUS_K))),
    windMs: filled(surfaceK.length, 0),
    airTempK: surfaceK,
    vapourMm: unknowns[LOG_VAPOUR].map(Math.exp),
    cloudMm: unknowns[CLOUD],
    latDeg,
  };
  const scenes = { ...air, vapourScaleHeightKm: scaleHeightsKm(air, model).map((km) => deeper * km) };
  const { tau, tUp, tDown } = simulateOutputs(
    { channels, scenes, model },
    ['tau', 'tUp', 'tDown'],
    (length) => new Float64Array(length),
  );
  return channels.map(({ ghz, pol }, at) => {
    const [a, b, c] = unknowns.slice(FIRST_EMISSIVITY + (pol === 'H' ? EMISSIVITY_TERMS : 0));
    const [x, coldK] = [octavesOf(ghz), coldSpaceK(ghz)];
    return tUp[at].map((upK, box) => {
      const skyK = tDown[at][box] + tau[at][box] * coldK;
      return upK + tau[at][box] * (skyK + (a[box] + x * (b[box] + x * c[box])) * (surfaceK[box] - skyK));
    });
  });
}

/** The usual emissivity, under air whose vapour follows the surface's temperature. */
function usualState(surfaceK: Float64Array): Float64Array[] {
  const count = surfaceK.length;
  const logVapour = surfaceK.map((kelvin) => Math.log(Math.min(50, usualVapourMm(kelvin - ZERO_CELSIUS_K))));
  const emissivity = [USUAL_EMISSIVITY, 0, 0, USUAL_EMISSIVITY, 0, 0].map((value) => filled(count, value));
  return [surfaceK, logVapour, filled(count, 0.02), ...emissivity];
}

/**
 * The Tb hardly tell a warm, dull surface from a cool, bright one, so this guess counts. It is the temperature at which
 * the usual state gives the Tb seen nearest to 19 GHz V; leaving the air out would make a forest several kelvin too warm.
 */
function firstGuess(
  channels: BoxChannel[],
  held: Omit<LandFit, 'unknowns'>,
  warmerK: number,
): Float64Array[] {
  const remoteness = ({ ghz, pol }: BoxChannel): number => Math.abs(octavesOf(ghz)) + (pol === 'V' ? 0 : 1);
  const ranked = channels.toSorted((a, b) => remoteness(a) - remoteness(b));
  let surfaceK = filled(held.latDeg.length, 280);
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const usualK = landTbK(ranked, { ...held, unknowns: usualState(surfaceK) });
    surfaceK = surfaceK.map((kelvin, box) => {
      const excessK = ranked.map(({ tbK }, at) => tbK[box] - usualK[at][box]).find(Number.isFinite) ?? 0;
      return Math.min(320, Math.max(220, kelvin + excessK / USUAL_EMISSIVITY));
    });
  }
  return usualState(surfaceK.map((kelvin) => kelvin + warmerK));
}

/** Optimal estimation by Gauss–Newton, all boxes in step. */
export function fitLand(
  channels: BoxChannel[],
  latDeg: Float64Array,
  given: ResolvedModel,
  assumptions: LandAssumptions,
): LandFit {
  const model: ResolvedModel = {
    ...given,
    atmosphere: 'layered',
    cloudFraction: false,
    exact: false,
    tuning: undefined,
  };
  const held = { latDeg, deeper: assumptions.deeper, model };
  const prior = firstGuess(channels, held, assumptions.warmerK);
  const sigmas = [
    TEMPERATURE_SPREAD_K,
    0.4,
    0.05,
    ...[0, 1].flatMap(() => [0.2, 0.05, assumptions.curvature]),
  ];
  let unknowns = prior;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const now = unknowns;
    const fittedK = landTbK(channels, { ...held, unknowns: now });
    const steppedK = STEPS.map((step, i) =>
      landTbK(channels, {
        unknowns: now.with(
          i,
          now[i].map((value) => value + step),
        ),
        ...held,
      }),
    );
    const next = prior.map((column) => column.slice());
    for (let box = 0; box < latDeg.length; box++) {
      // In units of each unknown's prior spread, so that the prior adds the identity.
      const normal = Matrix.eye(STEPS.length);
      const pull = Matrix.zeros(STEPS.length, 1);
      channels.forEach(({ tbK }, at) => {
        const slopes = STEPS.map(
          (step, i) => (sigmas[i] * (steppedK[i][at][box] - fittedK[at][box])) / step / ALLOWED_ERROR_K,
        );
        const residual = slopes.reduce(
          (sum, slope, i) => sum + (slope * (now[i][box] - prior[i][box])) / sigmas[i],
          (tbK[box] - fittedK[at][box]) / ALLOWED_ERROR_K,
        );
        if (Number.isNaN(residual)) return;
        slopes.forEach((slope, i) => {
          pull.set(i, 0, pull.get(i, 0) + slope * residual);
          slopes.forEach((other, j) => normal.set(i, j, normal.get(i, j) + slope * other));
        });
      });
      const change = new CholeskyDecomposition(normal).solve(pull);
      next.forEach((column, i) => (column[box] += sigmas[i] * change.get(i, 0)));
      next[CLOUD][box] = Math.max(0, next[CLOUD][box]);
    }
    unknowns = next;
  }
  return { ...held, unknowns };
}
