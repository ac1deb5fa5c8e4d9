import type { Profile } from '../../physics/scenes';
import {
  airDensityGm3,
  pressureScaleKm,
  saturationHpa,
  vapourDensityGm3,
  vapourPressureHpa,
} from './moist-air';

/** What a file gives at one level. Anything may be NaN. */
export interface AirReading {
  pHpa: number;
  tK: number;
  heightKm: number;
  specificHumidityKgKg: number;
  relativeHumidityPct: number;
  dewPointK: number;
  cloudKgKg: number;
}

interface Level extends AirReading {
  vapourHpa: number;
}

export const STANDARD_PRESSURE_HPA = 1013.25;
/** A profile needs humidity on this many levels, up to this pressure, and no wide gap above the surface. */
export const MIN_LEVELS = 5;
export const LOWEST_TOP_HPA = 300;
const WIDEST_SURFACE_GAP_HPA = 110;
/** Colder condensate is ice, which some models list with the liquid and which absorbs almost nothing. */
const COLDEST_LIQUID_K = 233.15;

/** Specific humidity comes first, since it does not depend on a saturation formula. */
export function readingVapourHpa(reading: AirReading): number {
  const candidates = [
    vapourPressureHpa(reading.specificHumidityKgKg, reading.pHpa),
    (reading.relativeHumidityPct / 100) * saturationHpa(reading.tK),
    saturationHpa(reading.dewPointK),
  ];
  return Math.max(0, candidates.find(Number.isFinite) ?? NaN);
}

/** A level without humidity takes the mixing ratio between its neighbours', or is dry above the last. */
function fillHumidity(levels: Level[]): void {
  const moist = levels.filter(({ vapourHpa }) => !Number.isNaN(vapourHpa));
  for (const level of levels) {
    if (!Number.isNaN(level.vapourHpa)) continue;
    const above = moist.find(({ pHpa }) => pHpa < level.pHpa);
    const below = moist.findLast(({ pHpa }) => pHpa > level.pHpa);
    if (!above || !below) {
      level.vapourHpa = above ? (above.vapourHpa / above.pHpa) * level.pHpa : 0;
      continue;
    }
    const up = Math.log(below.pHpa / level.pHpa) / Math.log(below.pHpa / above.pHpa);
    const ratio = (below.vapourHpa / below.pHpa) ** (1 - up) * (above.vapourHpa / above.pHpa) ** up;
    level.vapourHpa = ratio * level.pHpa;
  }
}

function scaleKm({ pHpa, vapourHpa, tK }: Level): number {
  return pressureScaleKm(pHpa, vapourHpa, tK);
}

function thicknessKm(below: Level, above: Level): number {
  return ((scaleKm(below) + scaleKm(above)) / 2) * Math.log(below.pHpa / above.pHpa);
}

/** What the file does not give at the surface is carried down from the lowest level. */
function surfaceLevel(surface: AirReading, lowest: Level): Level {
  const fromHeight = lowest.pHpa * Math.exp(lowest.heightKm / scaleKm(lowest));
  const pHpa = [surface.pHpa, fromHeight].find(Number.isFinite) ?? STANDARD_PRESSURE_HPA;
  const reading = { ...surface, pHpa, tK: Number.isNaN(surface.tK) ? lowest.tK : surface.tK };
  const given = readingVapourHpa(reading);
  return { ...reading, vapourHpa: Number.isNaN(given) ? (lowest.vapourHpa / lowest.pHpa) * pHpa : given };
}

/**
 * Makes a profile of pressure levels, given from the bottom up. Levels under the surface are dropped, and the
 * surface becomes the first level. Undefined if the levels are too few to describe the air.
 */
export function buildProfile(
  readings: AirReading[],
  surface: AirReading,
  overLand: boolean,
): Profile | undefined {
  const isUnderground = ({ pHpa, heightKm }: AirReading): boolean =>
    pHpa >= surface.pHpa - 0.01 || (heightKm <= 0 && (!overLand || Number.isNaN(surface.pHpa)));
  const levels = readings
    .filter((reading) => reading.tK > 0 && !isUnderground(reading))
    .map((reading): Level => ({ ...reading, vapourHpa: readingVapourHpa(reading) }));
  const moist = levels.filter(({ vapourHpa }) => !Number.isNaN(vapourHpa));
  if (moist.length < MIN_LEVELS || moist[moist.length - 1].pHpa > LOWEST_TOP_HPA) return undefined;
  fillHumidity(levels);

  const bottom = surfaceLevel(surface, levels[0]);
  if (bottom.pHpa - moist[0].pHpa > WIDEST_SURFACE_GAP_HPA) return undefined;
  if (bottom.pHpa > levels[0].pHpa) levels.unshift(bottom);
  const groundKm = overLand ? levels[1].heightKm - thicknessKm(levels[0], levels[1]) : 0;
  const zKm = new Float64Array(levels.length);
  for (let i = 1; i < levels.length; i++) {
    const givenKm = levels[i].heightKm - groundKm;
    zKm[i] = givenKm > zKm[i - 1] ? givenKm : zKm[i - 1] + thicknessKm(levels[i - 1], levels[i]);
  }

  const column = (value: (level: Level) => number): Float64Array => Float64Array.from(levels, value);
  const profile: Profile = {
    zKm,
    pHpa: column(({ pHpa }) => pHpa),
    tK: column(({ tK }) => tK),
    rhoGm3: column(({ vapourHpa, tK }) => vapourDensityGm3(vapourHpa, tK)),
  };
  if (levels.some(({ cloudKgKg }) => !Number.isNaN(cloudKgKg))) {
    profile.lwcGm3 = column(({ cloudKgKg, pHpa, vapourHpa, tK }) =>
      cloudKgKg > 0 && tK >= COLDEST_LIQUID_K ? cloudKgKg * airDensityGm3(pHpa, vapourHpa, tK) : 0,
    );
  }
  return profile;
}
