/** Checks what a script hands to the model. A missing value is allowed anywhere in a column, and gives NaN. */

import * as v from 'valibot';
import type { Column } from '../numerics/columns';
import { badOption, parse } from '../options/parse';
import { isRecord, type Schema } from '../options/schema';
import { SCENE_DEFAULTS } from './scene-block';
import type { Profile, SceneColumn, Scenes } from './scenes';

function isColumn(given: unknown): boolean {
  if (ArrayBuffer.isView(given)) return 'length' in given && !(given instanceof BigInt64Array);
  return (
    Array.isArray(given) &&
    given.every((value) => value === null || value === undefined || typeof value === 'number')
  );
}

/** A typed array passes as it is. In a plain one, null (which is what JSON makes of NaN) becomes NaN. */
export const COLUMN: Schema<Column> = v.pipe(
  v.custom<Column>(isColumn, 'an array of numbers, with NaN for a missing one'),
  v.transform((given) => (Array.isArray(given) ? Float64Array.from(given, (value) => value ?? NaN) : given)),
);

/** `columns` are named as the user wrote them. Anything else among them is passed over. */
export function requireLength(prefix: string, columns: object, count: number, per = 'scene'): void {
  for (const [name, column] of Object.entries(columns)) {
    if (typeof column !== 'object' || column.length === count) continue;
    throw badOption(
      prefix + name,
      `${prefix}${name} has ${column.length} values. Give it ${count}, one for each ${per}.`,
    );
  }
}

function isOrdered({ zKm, pHpa }: Profile): boolean {
  return Array.from(zKm).every((km, level) => !(km < zKm[level - 1] || pHpa[level] > pHpa[level - 1]));
}

export const PROFILE: Schema<Profile> = v.pipe(
  v.object(
    { zKm: COLUMN, pHpa: COLUMN, tK: COLUMN, rhoGm3: COLUMN, lwcGm3: v.optional(COLUMN) },
    'a profile with the columns zKm, pHpa, tK and rhoGm3',
  ),
  v.check(
    (profile) =>
      profile.zKm.length >= 2 &&
      Object.values(profile).every((column) => !column || column.length === profile.zKm.length),
    'have two or more levels, and a value for each in every column',
  ),
  v.check(({ zKm }) => !Array.from(zKm).some((km) => Math.abs(km) > 200), 'have its zKm in km'),
  v.check(
    ({ pHpa }) => !Array.from(pHpa).some((hpa) => hpa <= 0 || hpa > 1200),
    'have its pHpa in hPa, above 0',
  ),
  v.check(({ tK }) => !Array.from(tK).some((kelvin) => kelvin < 100), 'have its tK in kelvin'),
  v.check((profile) => isOrdered(profile), 'run from the surface up, with zKm rising and pHpa falling'),
);

/** Other columns pass, since `stateAt` gives some; `ignoredColumnWarnings` names those that look like slips. */
export const SCENES = v.custom<Scenes>(
  isRecord,
  'columns, as in { sstC: [15], windMs: [7], vapourMm: [30], cloudMm: [0] }',
);

const PROFILES = v.array(
  v.pipe(
    v.nullish(PROFILE),
    v.transform((profile) => profile ?? undefined),
  ),
  'an array with one profile for each scene',
);

/** The scenes with only the columns that the model reads. */
export function checkScenes(given: Scenes): Scenes {
  const required = [
    'sstC',
    'windMs',
    ...(parse(SCENES, given, 'scenes').profiles ? [] : ['vapourMm', 'cloudMm']),
  ];
  const names = (Object.keys(SCENE_DEFAULTS) as SceneColumn[]).filter(
    (name) => given[name] !== undefined || required.includes(name),
  );
  const scenes = {
    ...Object.fromEntries(names.map((name) => [name, parse(COLUMN, given[name], `scenes.${name}`)])),
    ...(given.profiles && { profiles: parse(PROFILES, given.profiles, 'scenes.profiles') }),
  } as Scenes;
  requireLength('scenes.', scenes, scenes.sstC.length);
  return scenes;
}

/** What `stateAt` returns besides the model's inputs. */
const COMPANIONS = [
  'profiles',
  'windEastMs',
  'windNorthMs',
  'landFraction',
  'iceFraction',
  'coverage',
  'warnings',
];

export function ignoredColumnWarnings(scenes: object): string[] {
  const ignored = Object.keys(scenes).filter(
    (name) => !(name in SCENE_DEFAULTS) && !COMPANIONS.includes(name),
  );
  if (ignored.length === 0) return [];
  return [
    `The model ignores scenes.${ignored.join(', scenes.')}. It reads ${Object.keys(SCENE_DEFAULTS).join(', ')}.`,
  ];
}
