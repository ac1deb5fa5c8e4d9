import * as v from 'valibot';
import { badOption, parse } from '../options/parse';
import { defaultedNumbers, entriesFor, FLAG, numberIn, oneOf, optionsOf } from '../options/schema';
import { ISO_TEXT, parseUtc } from '../options/time';
import { REGION } from '../orbits/region';
import { MODEL } from '../physics/model';
import { CAMPAIGN_DEFAULTS, type Campaign, type CampaignOptions } from './campaign';
import { CAMPAIGN_LIMITS, SESSION_LIMITS } from './limits';
import { resolveSensor, SENSOR_DESIGN, type SimulatedSensor } from './sensor';

/** A checked campaign with nothing left to a default. Plain JSON. */
export interface ResolvedCampaign extends Omit<Campaign, 'sensors' | 'start'> {
  sensors: SimulatedSensor[];
  startMs: number;
}

const MAX_SENSORS = 6;

/** A second sensor of one name becomes "TMI B". */
function namedApart(sensors: SimulatedSensor[]): SimulatedSensor[] {
  const taken = new Set<string>();
  return sensors.map((sensor) => {
    const name = ['', ' B', ' C', ' D', ' E', ' F']
      .map((suffix) => sensor.name + suffix)
      .find((free) => !taken.has(free)) as string;
    taken.add(name);
    return { ...sensor, name };
  });
}

const SOME_SENSORS = `a list of 1 to ${MAX_SENSORS}, such as [{ name: 'WindSat' }, { name: 'TMI' }]`;

export const CAMPAIGN_OPTIONS = {
  sensors: v.pipe(
    v.array(SENSOR_DESIGN, SOME_SENSORS),
    v.check(({ length }) => length > 0 && length <= MAX_SENSORS, SOME_SENSORS),
  ),
  start: v.optional(ISO_TEXT, CAMPAIGN_DEFAULTS.start),
  ...defaultedNumbers(CAMPAIGN_LIMITS),
  keep: v.optional(oneOf(['all', 'crossings'])),
  region: v.optional(REGION),
  sessions: v.optional(optionsOf(entriesFor(SESSION_LIMITS, numberIn))),
  withState: v.optional(FLAG, CAMPAIGN_DEFAULTS.withState),
  otherWorld: v.optional(FLAG),
  model: v.optional(MODEL, CAMPAIGN_DEFAULTS.model),
};

export function resolveCampaign(options: CampaignOptions): ResolvedCampaign {
  const { sensors, start, keep, otherWorld, ...campaign } = parse(optionsOf(CAMPAIGN_OPTIONS), options);
  if (keep === 'crossings' && sensors.length === 1)
    throw badOption('keep', "Set keep to 'all', or to 'crossings' with two or more sensors.");
  return {
    ...campaign,
    ...(otherWorld && { otherWorld }),
    keep: keep ?? (sensors.length === 1 ? 'all' : CAMPAIGN_DEFAULTS.keep),
    startMs: parseUtc(start),
    sensors: namedApart(sensors.map(resolveSensor)),
  };
}
