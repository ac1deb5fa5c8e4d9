import { CAMPAIGN_DEFAULTS, type Campaign, type CampaignOptions } from './campaign';
import { checkedOptions, checkedTimeMs } from './check-numbers';
import { CAMPAIGN_LIMITS, REGION_LIMITS, SESSION_LIMITS } from './limits';
import { resolveSensor, type SimulatedSensor } from './sensor';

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

export function resolveCampaign(options: CampaignOptions): ResolvedCampaign {
  const others = ['sensors', 'start', 'keep', 'region', 'sessions', 'withState', 'model'];
  const given = checkedOptions('the campaign', options, CAMPAIGN_LIMITS, { others });
  const { sensors, start, ...campaign } = { ...CAMPAIGN_DEFAULTS, ...given };
  if (!Array.isArray(sensors) || sensors.length === 0 || sensors.length > MAX_SENSORS) {
    throw new Error(
      `Set sensors to a list of 1 to ${MAX_SENSORS}, such as [{ name: 'WindSat' }, { name: 'TMI' }].`,
    );
  }
  if (sensors.length === 1) campaign.keep = given.keep ?? 'all';
  if (campaign.keep !== 'all' && (campaign.keep !== 'crossings' || sensors.length === 1)) {
    throw new Error("Set keep to 'all', or to 'crossings' with two or more sensors.");
  }
  if (typeof campaign.withState !== 'boolean') throw new Error('Set withState to true or false.');
  const { sessions, region } = campaign;
  if (sessions)
    checkedOptions('sessions', sessions, SESSION_LIMITS, { required: Object.keys(SESSION_LIMITS) });
  if (region) checkedOptions('region', region, REGION_LIMITS, { required: Object.keys(REGION_LIMITS) });
  if (region && region.southDeg >= region.northDeg) throw new Error('Set southDeg below northDeg in region.');
  return {
    ...campaign,
    startMs: checkedTimeMs('start', start),
    sensors: namedApart(sensors.map(resolveSensor)),
  };
}
