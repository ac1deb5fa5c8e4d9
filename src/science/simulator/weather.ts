import { DAY_MS } from '../numerics/durations';
import { seededRandom, type Random } from '../numerics/random';
import { EARTH_RADIUS_KM } from '../numerics/degrees';
import { normalised, type Vector } from '../numerics/sphere';

export const FREEZING_SEA_C = -1.8;
const YEAR_DAYS = 365.2422;
const WAVES = 6;

export interface Weather {
  sstC: number;
  windMs: number;
  vapourMm: number;
  cloudMm: number;
  rainMmh: number;
  iceFraction: number;
}

export type WeatherField = (place: Vector, timeMs: number) => Weather;

/** A sum of travelling plane waves through the sphere: smooth everywhere, with mean 0 and variance 1. */
export function waveField(
  random: Random,
  wavelengthKm: number,
  periodDays: number,
): (place: Vector, days: number) => number {
  const waves = new Float64Array(5 * WAVES);
  for (let i = 0; i < waves.length; i += 5) {
    const wavenumber = (2 * Math.PI * EARTH_RADIUS_KM) / (wavelengthKm * random.uniform(0.5, 1.5));
    const direction = normalised([random.normal(), random.normal(), random.normal()]);
    waves.set(
      direction.map((part) => part * wavenumber),
      i,
    );
    waves[i + 3] = (2 * Math.PI) / (periodDays * random.uniform(0.5, 1.5));
    waves[i + 4] = random.uniform(0, 2 * Math.PI);
  }
  const scale = Math.sqrt(2 / WAVES);
  return (place, days) => {
    let sum = 0;
    for (let i = 0; i < waves.length; i += 5) {
      sum += Math.sin(
        waves[i] * place[0] +
          waves[i + 1] * place[1] +
          waves[i + 2] * place[2] +
          waves[i + 3] * days +
          waves[i + 4],
      );
    }
    return scale * sum;
  };
}

/** Made-up weather over a plausible climate. A seed gives every sensor the same weather at a place and time. */
export function weatherField(seed: number): WeatherField {
  const random = seededRandom(seed);
  const warmth = waveField(random, 5000, 20);
  const eastWind = waveField(random, 3000, 4);
  const northWind = waveField(random, 3000, 4);
  const moisture = waveField(random, 3500, 6);
  const storms = waveField(random, 2000, 3);
  const cells = waveField(random, 250, 0.5);
  return (place, timeMs) => {
    const days = timeMs / DAY_MS;
    const sinLat = place[2];
    const midLatitude = 4 * sinLat ** 2 * (1 - sinLat ** 2);
    // The northern sea is warmest in late August.
    const summer = Math.cos((2 * Math.PI * (days - 235)) / YEAR_DAYS) * Math.sign(sinLat);
    const openSeaC =
      28.5 - 26 * sinLat ** 2 - 14 * sinLat ** 4 + 2 * summer * midLatitude + warmth(place, days);
    const sstC = Math.max(FREEZING_SEA_C, openSeaC);
    const storminess = storms(place, days);
    const convection = storminess > -0.5 ? storminess + 0.3 * (storminess + 0.5) * cells(place, days) : -0.5;
    const wetness = Math.tanh(0.6 * moisture(place, days) + 0.3 * storminess);
    return {
      sstC,
      windMs: (4.5 + 1.5 * sinLat ** 2) * Math.hypot(eastWind(place, days), northWind(place, days)),
      vapourMm: 8.5 * Math.exp(0.058 * sstC) * (1 + 0.35 * wetness),
      cloudMm: Math.min(0.6, 0.08 * Math.max(0, convection) ** 2),
      rainMmh: Math.min(12, 4 * Math.max(0, convection - 1.7)),
      iceFraction: Math.min(1, Math.max(0, (FREEZING_SEA_C - openSeaC) / 1.5)),
    };
  };
}
