import { Matrix, solve } from 'ml-matrix';
import { filled, type Column } from '../numerics/columns';
import { mean } from '../numerics/moments';
import { seededRandom } from '../numerics/random';
import { resolveModel } from '../physics/model';
import { simulateTb } from '../physics/simulate';
import { bandOf, LOW_BAND } from '../sensors/bands';
import type { NamedChannel } from '../sensors/channel';

export interface ObservedChannel extends NamedChannel {
  tbK: Column;
  eiaDeg: Column;
}

export interface IceEstimate {
  fraction: Float64Array;
  /** The spread of `fraction` over open water. */
  error: number;
}

/** Round figures for first-year ice, which is nearly grey below 40 GHz. Older ice is colder but still far from water. */
const ICE_TB_K = { V: 248, H: 230 };
/** Allows for a sensor that is not yet calibrated, and for angles that vary about their mean. */
const CHANNEL_ERROR_K = 2;
const SCENES = 200;

/** Tb of ice-free sea at middle and high latitudes, [scene][channel]. */
function openWater(channels: ObservedChannel[]): Matrix {
  const random = seededRandom(1);
  const draw = (low: number, high: number): Float64Array =>
    filled(SCENES, 0).map(() => random.uniform(low, high));
  const sstC = draw(-2, 20);
  const vapourMm = draw(0.4, 1.5).map((share, scene) => share * 9 * Math.exp(0.06 * sstC[scene]));
  const scenes = { sstC, vapourMm, windMs: draw(0, 20), cloudMm: draw(0, 0.3) };
  const views = channels.map(({ ghz, pol, eiaDeg }) => ({ ghz, pol, eiaDeg: mean(eiaDeg) }));
  return new Matrix(simulateTb(views, scenes, resolveModel())).transpose();
}

/**
 * The share of ice in each scene, by a matched filter: the mix of channels that responds to ice and least to
 * wind, vapour, cloud and SST. NaN where a channel is missing; undefined for a sensor with no channel to use.
 */
export function estimateIce(observed: ObservedChannel[]): IceEstimate | undefined {
  const channels = observed.filter(
    ({ ghz, scanAltitudeKm, tbK, eiaDeg }) =>
      ghz > 5 && bandOf({ ghz }) === LOW_BAND && !scanAltitudeKm && Number.isFinite(mean(tbK) + mean(eiaDeg)),
  );
  if (channels.length === 0) return undefined;
  const water = openWater(channels);
  const waterK = water.mean('column');
  water.subRowVector(waterK);
  const covariance = water
    .transpose()
    .mmul(water)
    .div(SCENES - 1)
    .add(Matrix.eye(channels.length).mul(CHANNEL_ERROR_K ** 2));
  const signature = Matrix.columnVector(channels.map(({ pol }, c) => ICE_TB_K[pol] - waterK[c]));
  const weights = solve(covariance, signature);
  const response = weights.dot(signature);

  const fraction = new Float64Array(channels[0].tbK.length);
  channels.forEach(({ tbK }, c) => {
    const weight = weights.get(c, 0) / response;
    for (let row = 0; row < fraction.length; row++) fraction[row] += weight * (tbK[row] - waterK[c]);
  });
  return { fraction, error: 1 / Math.sqrt(response) };
}

/** With few channels the estimate is coarse, and the limit widens so that open water still passes. */
export function looksIcy(estimate: IceEstimate, row: number, maxFraction: number): boolean {
  return estimate.fraction[row] > Math.max(maxFraction, 2 * estimate.error);
}
