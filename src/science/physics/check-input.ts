/** Checks what a script hands to the model. A missing value is allowed anywhere in a column, and gives NaN. */
import type { Column } from '../numerics/columns';
import { SCENE_DEFAULTS } from './scene-block';
import type { Channel, Profile, SceneColumn, Scenes } from './scenes';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** A typed array passes as it is. In a plain one, null (which is what JSON makes of NaN) becomes NaN. */
function numbers(name: string, given: unknown, count?: number, per = 'scene'): Column {
  if (!isObject(given) || typeof given.length !== 'number' || given instanceof BigInt64Array) {
    throw new Error(`${name} must be an array of numbers, one for each ${per}.`);
  }
  if (count !== undefined && given.length !== count) {
    throw new Error(`${name} has ${given.length} values. Give it ${count}, one for each ${per}.`);
  }
  if (ArrayBuffer.isView(given)) return given as unknown as Column;
  const column = new Float64Array(given.length);
  for (let row = 0; row < column.length; row++) {
    const value = given[row] ?? NaN;
    if (typeof value !== 'number')
      throw new Error(`${name}[${row}] is not a number. Give a number, or NaN if it is missing.`);
    column[row] = value;
  }
  return column;
}

function profileFault({ zKm, pHpa, tK }: Profile, level: number): string | undefined {
  if (level > 0 && (zKm[level] < zKm[level - 1] || pHpa[level] > pHpa[level - 1])) {
    return 'must run from the surface up, with zKm rising and pHpa falling';
  }
  if (Math.abs(zKm[level]) > 200) return `has a height of ${zKm[level]}. Give zKm in km`;
  if (pHpa[level] <= 0 || pHpa[level] > 1200)
    return `has a pressure of ${pHpa[level]}. Give pHpa in hPa, above 0`;
  return tK[level] < 100 ? `has a temperature of ${tK[level]}. Give tK in kelvin` : undefined;
}

export function checkProfile(given: unknown, name: string): Profile {
  if (!isObject(given)) throw new Error(`${name} must be an object with zKm, pHpa, tK and rhoGm3.`);
  const zKm = numbers(`${name}.zKm`, given.zKm, undefined, 'level');
  if (zKm.length < 2) throw new Error(`${name} must have at least two levels.`);
  const column = (key: string): Column => numbers(`${name}.${key}`, given[key], zKm.length, 'level');
  const profile: Profile = { zKm, pHpa: column('pHpa'), tK: column('tK'), rhoGm3: column('rhoGm3') };
  if (given.lwcGm3 !== undefined) profile.lwcGm3 = column('lwcGm3');
  for (let level = 0; level < zKm.length; level++) {
    const fault = profileFault(profile, level);
    if (fault) throw new Error(`${name} ${fault}.`);
  }
  return profile;
}

/** The scenes with only the columns that the model reads. */
export function checkScenes(given: unknown): Scenes {
  if (!isObject(given) || Array.isArray(given)) {
    throw new Error(
      'scenes must hold columns, as in { sstC: [15], windMs: [7], vapourMm: [30], cloudMm: [0] }.',
    );
  }
  const count = numbers('scenes.sstC', given.sstC).length;
  const scenes: Partial<Scenes> = {};
  if (given.profiles !== undefined) {
    if (!Array.isArray(given.profiles) || given.profiles.length !== count) {
      throw new Error(`scenes.profiles must be an array with one profile for each of the ${count} scenes.`);
    }
    scenes.profiles = Array.from(given.profiles, (profile, scene) =>
      profile === undefined || profile === null
        ? undefined
        : checkProfile(profile, `scenes.profiles[${scene}]`),
    );
  }
  for (const name of scenes.profiles ? [] : ['vapourMm', 'cloudMm']) {
    if (given[name] === undefined) throw new Error(`scenes.${name} is required when there are no profiles.`);
  }
  for (const name of Object.keys(SCENE_DEFAULTS) as SceneColumn[]) {
    if (given[name] !== undefined || name === 'windMs')
      scenes[name] = numbers(`scenes.${name}`, given[name], count);
  }
  return scenes as Scenes;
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

function checkChannel(given: unknown, name: string, sceneCount: number): Channel {
  const { ghz, pol, eiaDeg, windDirectionDeg } = isObject(given) ? given : ({} as Record<string, unknown>);
  if (typeof ghz !== 'number' || !(ghz >= 0.1 && ghz <= 1000)) {
    throw new Error(`${name}.ghz must be a frequency in GHz, from 0.1 to 1000.`);
  }
  if (pol !== 'V' && pol !== 'H') throw new Error(`${name}.pol must be 'V' or 'H'.`);
  if (!isObject(eiaDeg) && (typeof eiaDeg !== 'number' || !(eiaDeg >= 0 && eiaDeg < 90))) {
    throw new Error(
      `${name}.eiaDeg must be an angle from 0 to below 90°, or an array with one for each scene.`,
    );
  }
  const channel: Channel = {
    ghz,
    pol,
    eiaDeg: typeof eiaDeg === 'number' ? eiaDeg : numbers(`${name}.eiaDeg`, eiaDeg, sceneCount),
  };
  if (windDirectionDeg !== undefined)
    channel.windDirectionDeg = numbers(`${name}.windDirectionDeg`, windDirectionDeg, sceneCount);
  return channel;
}

export function checkChannels(given: unknown, sceneCount: number, option = 'channels'): Channel[] {
  if (!Array.isArray(given) || given.length === 0) {
    throw new Error(`${option} must be a list of channels, as in [{ ghz: 18.7, pol: 'V', eiaDeg: 53 }].`);
  }
  return Array.from(given, (channel, at) => checkChannel(channel, `${option}[${at}]`, sceneCount));
}
