import type { Profile } from '../../physics/scenes';
import { buildProfile, type AirReading } from './build-profile';
import type { FileLabel, LoadedField, Quantity } from './field';
import type { GridSampler, Served } from './grid-sampler';
import { saturationOf } from './moist-air';
import { groupBy, rankedSeries } from './series';

export interface ServedProfiles {
  profiles: (Profile | undefined)[];
  files: (FileLabel | undefined)[];
}

type Sampled = Partial<Record<Quantity, Served>>;

const SURFACE_AIR: Quantity[] = [
  'pressureHpa',
  'airTempK',
  'specificHumidityKgKg',
  'relativeHumidityPct',
  'dewPointK',
];

/** Specific humidity goes first: where it is given, the other measures are not needed and are never decoded. */
async function sampleEach(sampler: GridSampler, fields: LoadedField[]): Promise<Sampled> {
  const groups = groupBy(fields, ({ quantity }) => quantity);
  const specific = await sampler.sample(groups.get('specificHumidityKgKg') ?? []);
  const sampled: Sampled = { specificHumidityKgKg: specific };
  for (const group of groups.values()) {
    const [{ quantity }] = group;
    const isHumidity = quantity === 'relativeHumidityPct' || quantity === 'dewPointK';
    sampled[quantity] ??= await sampler.sample(
      group,
      (row) => !isHumidity || Number.isNaN(specific.values[row]),
    );
  }
  return sampled;
}

function readingAt(sampled: Sampled, row: number, levelHpa?: number): AirReading {
  const at = (quantity: Quantity): number => sampled[quantity]?.values[row] ?? NaN;
  return {
    pHpa: levelHpa ?? at('pressureHpa'),
    tK: at('airTempK'),
    heightKm: at('heightKm'),
    specificHumidityKgKg: at('specificHumidityKgKg'),
    relativeHumidityPct: at('relativeHumidityPct'),
    dewPointK: at('dewPointK'),
    cloudKgKg: at('cloudKgKg'),
  };
}

/**
 * Gives a profile to the points that have none. All levels of one profile come from one series.
 * Returns how many of them have a surface pressure that no file gave.
 */
export async function fillGridProfiles(
  served: ServedProfiles,
  sampler: GridSampler,
  fields: LoadedField[],
): Promise<number> {
  const { latDeg, lonDeg } = sampler.points;
  const surfaceFields = fields.filter(
    ({ quantity, levelHpa }) => levelHpa === undefined && SURFACE_AIR.includes(quantity),
  );
  let surface: Sampled | undefined;
  let assumed = 0;
  for (const series of rankedSeries(fields.filter(({ levelHpa }) => levelHpa !== undefined))) {
    surface ??= await sampleEach(sampler, surfaceFields);
    const saturation = saturationOf(series[0].producer);
    const levels: { pHpa: number; sampled: Sampled }[] = [];
    for (const [pHpa, group] of groupBy(series, ({ levelHpa }) => String(levelHpa))) {
      if (!group.some(({ quantity }) => quantity === 'airTempK')) continue;
      levels.push({ pHpa: Number(pHpa), sampled: await sampleEach(sampler, group) });
    }
    levels.sort((a, b) => b.pHpa - a.pHpa);
    for (let row = 0; row < latDeg.length; row++) {
      const file = levels.find(({ sampled }) => sampled.airTempK?.files[row])?.sampled.airTempK?.files[row];
      if (served.profiles[row] || !file) continue;
      const readings = levels.map(({ pHpa, sampled }) => ({ ...readingAt(sampled, row, pHpa), saturation }));
      const ground = { ...readingAt(surface, row), saturation };
      const profile = buildProfile(readings, ground, sampler.isLand(latDeg[row], lonDeg[row]));
      if (!profile) continue;
      served.profiles[row] = profile;
      served.files[row] = file;
      if (Number.isNaN(ground.pHpa) && Number.isNaN(readings[0].heightKm)) assumed++;
    }
  }
  return assumed;
}
