import { html, nothing, type TemplateResult } from 'lit';
import type { LoadedSatellite } from '../../engine/planner/satellites';
import { SAMPLING_DEFAULTS, SEARCH_DEFAULTS, type SatellitePair } from '../../science/planner/options';
import { CATALOGUE } from '../../science/sensors/catalogue';
import { CAMPAIGN_DEFAULTS } from '../../science/simulator/campaign';
import type { UrlState, ValueEvent } from '../kit';

/** Empty text stands for the default that the loaded elements give. */
export const PLANNER_DEFAULTS = {
  a: '',
  b: '',
  sensorA: '',
  sensorB: '',
  start: '',
  ...SEARCH_DEFAULTS,
  ...SAMPLING_DEFAULTS,
  timeMs: 0,
};
export type PlannerState = typeof PLANNER_DEFAULTS;

const NOMINAL_FIRST = ['WindSat', 'TMI'];
const SENSOR_NAMES = CATALOGUE.map(({ name }) => name);

const knownIds = (loaded: LoadedSatellite[]): string[] => [
  ...loaded.map(({ number }) => String(number)),
  ...NOMINAL_FIRST,
  ...SENSOR_NAMES,
];

/** Those that the address names, and whose elements are not here. */
export function absentSatellites({ a, b }: PlannerState, loaded: LoadedSatellite[]): string[] {
  return [a, b].filter((id) => id && !knownIds(loaded).includes(id));
}

/** Loaded satellites come before nominal orbits, and the period starts on the day of their elements. */
export function chosenPair(
  state: PlannerState,
  loaded: LoadedSatellite[],
): SatellitePair & { start: string } {
  const ids = knownIds(loaded);
  const a = state.a || (ids.find((id) => id !== state.b) as string);
  const b = state.b || (ids.find((id) => id !== a) as string);
  const epochs = loaded.filter(({ number }) => [a, b].includes(String(number))).map(({ epoch }) => epoch);
  const start = state.start || (epochs.sort().at(0) ?? CAMPAIGN_DEFAULTS.start).slice(0, 10);
  return { a, b, sensorA: state.sensorA || undefined, sensorB: state.sensorB || undefined, start };
}

export function satelliteControls(
  side: 'a' | 'b',
  chosen: SatellitePair,
  loaded: LoadedSatellite[],
  state: UrlState<PlannerState>,
): TemplateResult {
  const [order, sensorKey] =
    side === 'a' ? (['First', 'sensorA'] as const) : (['Second', 'sensorB'] as const);
  const satellite = loaded.find(({ number }) => String(number) === chosen[side]);
  const options = [
    ...absentSatellites(state.value, loaded)
      .filter((id) => id === chosen[side])
      .map((id) => ({ value: id, label: `${id}, not loaded` })),
    ...loaded.map(({ number, name }) => ({ value: String(number), label: `${name} (${number})` })),
    ...CATALOGUE.map(({ name, platform }) => ({ value: name, label: `${name} on ${platform}, nominal` })),
  ];
  const carried = { value: '', label: satellite?.sensor ? `${satellite.sensor}, its own` : 'A generic scan' };
  // Both are written, so that the other satellite does not move to a new default.
  const choose = ({ detail }: ValueEvent<string>): void =>
    state.set({ a: String(chosen.a), b: String(chosen.b), [side]: detail, [sensorKey]: '', timeMs: 0 });
  return html`
    <tp-select
      label="${order} satellite"
      .hint=${satellite ? `Elements of ${satellite.epoch.slice(0, 10)}` : ''}
      .options=${options}
      .value=${chosen[side]}
      @value=${choose}
    ></tp-select>
    ${satellite ? html`<tp-select label="${order} sensor" .options=${[carried, ...SENSOR_NAMES]} .value=${state.value[sensorKey]} @value=${state.setter(sensorKey)}></tp-select>` : nothing}
  `;
}
