/** A world that is not the model's: its physics, its air and its weather analysis are all a little off. */

import { RADIANS_PER_DEGREE } from '../numerics/degrees';
import { DAY_MS } from '../numerics/durations';
import { seededRandom, type Random } from '../numerics/random';
import { unitVector } from '../numerics/sphere';
import { HUMIDITY_MODES } from '../physics/atmosphere/adjustments';
import type { ResolvedModel } from '../physics/model';
import type { Coefficients } from '../physics/options';
import type { Channel } from '../physics/scenes';
import { lineDistanceGhz, seesIce } from '../sensors/bands';
import type { SwathBlock, SwathGeometry } from '../swath/swath';
import { allLookAzimuths } from '../swath/viewing';
import { earthTbK, type Earth } from './earth';
import { waveField } from './weather';

/** Relative, 1σ. */
const COEFFICIENT_SPREADS: Partial<Coefficients> = {
  oxygenScale: 0.04,
  vapourLineScale: 0.015,
  vapourWidthScale: 0.015,
  vapourContinuumScale: 0.1,
  cloudScale: 0.05,
  permittivityScale: 0.015,
  windScale: 0.1,
};
/** Of `HUMIDITY_MODES`. */
const HUMIDITY_SPREADS = [0.08, 0.12, 0.2, 0.25, 0.3, 0.3];
/** A field's mean over the globe, as a share of its spread from place to place. */
const MEAN_SHARE = 0.4;
/** At 166 GHz, for each millimetre of cloud. */
const ICE_COOLING_K_PER_MM = 8;

export interface OtherWorld {
  tbK(channels: Channel[]): Float32Array[];
  analysis: SwathBlock['fields'];
  lookAzimuthDeg: Float32Array;
}

/** Each call draws a new smooth field of this spread, and gives its value at each pixel. */
function fieldDrawer(
  random: Random,
  { scanTimeMs, scanStart, latDeg, lonDeg }: SwathGeometry,
): (spread: number) => Float32Array {
  const places = Array.from(latDeg, (deg, pixel) => unitVector(deg, lonDeg[pixel]));
  return (spread) => {
    const [field, mean] = [waveField(random, 1500, 2), random.normal(0, MEAN_SHARE)];
    const values = new Float32Array(places.length);
    scanTimeMs.forEach((timeMs, scan) => {
      for (let pixel = scanStart[scan]; pixel < scanStart[scan + 1]; pixel++)
        values[pixel] = spread * (mean + field(places[pixel], timeMs / DAY_MS));
    });
    return values;
  };
}

function perturbed(model: ResolvedModel, random: Random): ResolvedModel {
  const drawn = Object.entries(COEFFICIENT_SPREADS).map(([name, spread]) => [
    name,
    model[name as keyof Coefficients] * random.normal(1, spread),
  ]);
  return { ...model, ...Object.fromEntries(drawn) };
}

/** Where the wind blows to, in radians clockwise from north: mostly west in the tropics, and east beyond. */
function headings(latDeg: Float32Array, draw: (spread: number) => Float32Array): Float32Array {
  const [east, north] = [draw(1), draw(1)];
  return latDeg.map((deg, pixel) =>
    Math.atan2(east[pixel] - 1.2 * Math.cos(3.4 * deg * RADIANS_PER_DEGREE), north[pixel]),
  );
}

function coolUnderIce(tbK: Float32Array, channel: Channel, cloudMm: Float32Array): Float32Array {
  if (!seesIce(channel)) return tbK;
  const hidden = Math.exp(-Math.max(0, 7 - lineDistanceGhz(channel)) / 3);
  const kPerMm = ICE_COOLING_K_PER_MM * (channel.ghz / 166) ** 2.5 * hidden;
  return tbK.map((value, pixel) => value - kPerMm * cloudMm[pixel]);
}

/** A seed gives every sensor the same world, so the order of the draws must not depend on the swath. */
export function otherWorld(
  seed: number,
  geometry: SwathGeometry & Pick<SwathBlock, 'spacecraft'>,
  earth: Earth,
  model: ResolvedModel,
): OtherWorld {
  const random = seededRandom(seededRandom(seed + 0.5e7).index(2 ** 30));
  const [physics, draw] = [perturbed(model, random), fieldDrawer(random, geometry)];
  const { sstC, windMs, vapourMm, cloudMm } = earth.state;
  const [heading, lookAzimuthDeg] = [headings(earth.latDeg, draw), allLookAzimuths(geometry)];
  const details = {
    warmingK: draw(1.5),
    ...Object.fromEntries(HUMIDITY_MODES.map((name, at) => [name, draw(HUMIDITY_SPREADS[at])])),
    windDirectionDeg: lookAzimuthDeg.map((deg, pixel) => deg + 180 - heading[pixel] / RADIANS_PER_DEGREE),
  };
  const guessedMs = draw(1.2).map((error, pixel) => Math.max(0, windMs[pixel] + error));
  const guessedHeading = draw(15 * RADIANS_PER_DEGREE).map((error, pixel) => heading[pixel] + error);
  return {
    lookAzimuthDeg,
    analysis: {
      sstC: draw(0.6).map((error, pixel) => sstC[pixel] + error),
      windMs: guessedMs,
      vapourMm: draw(0.08).map((error, pixel) => vapourMm[pixel] * (1 + error)),
      windEastMs: guessedMs.map((speed, pixel) => speed * Math.sin(guessedHeading[pixel])),
      windNorthMs: guessedMs.map((speed, pixel) => speed * Math.cos(guessedHeading[pixel])),
    },
    tbK: (channels) =>
      earthTbK(channels, earth, physics, details).map((tbK, c) => coolUnderIce(tbK, channels[c], cloudMm)),
  };
}
