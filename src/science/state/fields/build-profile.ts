import type { Profile } from '../../physics/scenes';
import {
  airDensityGm3,
  fullHumidityHpa,
  pressureScaleKm,
  saturationHpa,
  vapourDensityGm3,
  vapourPressureHpa,
  type Saturation,
} from './moist-air';

/** What a file gives at one level. Anything may be NaN. */
export interface AirReading {
  pHpa: number;
  tK: number;
  heightKm: number;
  specificHumidityKgKg: number;
  relativeHumidityPct: number;
  /** Absent means over water. */
  saturation?: Saturation;
  dewPointK: number;
  cloudKgKg: number;
}

interface Level extends Pick<AirReading, 'pHpa' | 'tK' | 'heightKm' | 'cloudKgKg'> {
  vapourHpa: number;
}

export const STANDARD_PRESSURE_HPA = 1013.25;
/** A profile needs humidity on this many levels, up to this pressure, and no wide gap above the surface. */
export const MIN_LEVELS = 5;
export const LOWEST_TOP_HPA = 300;
const WIDEST_SURFACE_GAP_HPA = 110;
/** A lowest level up to this height, such as that of a ship's sensors, counts as the surface. */
const SURFACE_AIR_KM = 0.02;
/** Colder condensate is ice, which some models list with the liquid and which absorbs almost nothing. */
const COLDEST_LIQUID_K = 233.15;

/** Specific humidity comes first, since it does not depend on a saturation formula. */
function readingVapourHpa(reading: AirReading): number {
  const { specificHumidityKgKg, relativeHumidityPct, dewPointK, pHpa, tK } = reading;
  if (!Number.isNaN(specificHumidityKgKg + pHpa))
    return Math.max(0, vapourPressureHpa(specificHumidityKgKg, pHpa));
  if (!Number.isNaN(relativeHumidityPct + tK))
    return Math.max(0, (relativeHumidityPct / 100) * fullHumidityHpa(tK, reading.saturation ?? 'water'));
  return saturationHpa(dewPointK);
}

function levelOf(reading: AirReading): Level {
  const { pHpa, tK, heightKm, cloudKgKg } = reading;
  return { pHpa, tK, heightKm, cloudKgKg, vapourHpa: readingVapourHpa(reading) };
}

/** A level without humidity takes the mixing ratio between its neighbours', or is dry above the last. */
function fillHumidity(levels: Level[], moist: Level[]): void {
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
  const level = levelOf({ ...surface, pHpa, tK: Number.isNaN(surface.tK) ? lowest.tK : surface.tK });
  if (Number.isNaN(level.vapourHpa)) level.vapourHpa = (lowest.vapourHpa / lowest.pHpa) * pHpa;
  return level;
}

/** Undefined if too few of the readings have humidity to describe the air. */
function wholeLevels(readings: AirReading[]): { levels: Level[]; lowestMoistHpa: number } | undefined {
  const levels = readings.filter(({ tK }) => tK > 0).map(levelOf);
  const moist = levels.filter(({ vapourHpa }) => !Number.isNaN(vapourHpa));
  if (moist.length < MIN_LEVELS || moist[moist.length - 1].pHpa > LOWEST_TOP_HPA) return undefined;
  fillHumidity(levels, moist);
  return { levels, lowestMoistHpa: moist[0].pHpa };
}

/** The first level is the surface. Heights that are missing or out of order come from the hypsometric equation. */
function toProfile(levels: Level[], groundKm: number): Profile {
  const hasCloud = levels.some(({ cloudKgKg }) => !Number.isNaN(cloudKgKg));
  // One small buffer, since a month of boxes has 200,000 profiles.
  const buffer = new Float32Array(levels.length * (hasCloud ? 5 : 4));
  const column = (index: number): Float32Array =>
    buffer.subarray(index * levels.length, (index + 1) * levels.length);
  const profile = { zKm: column(0), pHpa: column(1), tK: column(2), rhoGm3: column(3) };
  const lwcGm3 = hasCloud ? column(4) : undefined;
  levels.forEach((level, i) => {
    const { pHpa, tK, vapourHpa, cloudKgKg } = level;
    const givenKm = Math.fround(level.heightKm - groundKm);
    const belowKm = i > 0 ? profile.zKm[i - 1] : 0;
    if (i > 0) profile.zKm[i] = givenKm > belowKm ? givenKm : belowKm + thicknessKm(levels[i - 1], level);
    profile.pHpa[i] = pHpa;
    profile.tK[i] = tK;
    profile.rhoGm3[i] = vapourDensityGm3(vapourHpa, tK);
    if (lwcGm3 && cloudKgKg > 0 && tK >= COLDEST_LIQUID_K)
      lwcGm3[i] = cloudKgKg * airDensityGm3(pHpa, vapourHpa, tK);
  });
  return lwcGm3 ? { ...profile, lwcGm3 } : profile;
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
  const whole = wholeLevels(readings.filter((reading) => !isUnderground(reading)));
  if (!whole) return undefined;
  const { levels, lowestMoistHpa } = whole;
  const bottom = surfaceLevel(surface, levels[0]);
  if (bottom.pHpa - lowestMoistHpa > WIDEST_SURFACE_GAP_HPA) return undefined;
  if (bottom.pHpa > levels[0].pHpa) levels.unshift(bottom);
  return toProfile(levels, overLand ? levels[1].heightKm - thicknessKm(levels[0], levels[1]) : 0);
}

/** For levels, from the bottom up, whose first is at the sea's surface unless its height says otherwise. */
export function profileAsGiven(readings: AirReading[]): Profile | undefined {
  const whole = wholeLevels(readings);
  if (!whole || whole.lowestMoistHpa < STANDARD_PRESSURE_HPA - WIDEST_SURFACE_GAP_HPA) return undefined;
  const [lowest] = whole.levels;
  if (!(lowest.heightKm > SURFACE_AIR_KM)) return toProfile(whole.levels, Math.min(0, lowest.heightKm));
  const pHpa = lowest.pHpa * Math.exp(lowest.heightKm / scaleKm(lowest));
  return toProfile(
    [{ ...lowest, pHpa, vapourHpa: (lowest.vapourHpa / lowest.pHpa) * pHpa }, ...whole.levels],
    0,
  );
}
