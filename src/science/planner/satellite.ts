import { TiepointError } from '../errors';
import { circularOrbit } from '../orbits/orbit';
import { catalogueInstrument, mainChannel, platformOf } from '../orbits/platforms';
import type { Scanner } from '../orbits/scan';
import type { TimeSpan } from '../orbits/spans';
import { CATALOGUE, type Instrument } from '../sensors/catalogue';
import { daysFromEpoch, elementOrbit, type ElementSet } from './element-sets';
import { instrumentOn, observedAt } from './missions';
import type { SatelliteId } from './options';

export interface Satellite extends Scanner {
  id: SatelliteId;
  /** `TMI on TRMM`. */
  label: string;
  instrument?: string;
  /** Of the channel nearest to 37 GHz: across the look, then along it. */
  footprintKm: [number, number];
  /** Absent for a nominal orbit. */
  sets?: ElementSet[];
}

/** Drag and manoeuvres can by now have moved a low satellite a minute or more along its track. */
export const STALE_DAYS = 14;
const GENERIC_FOOTPRINT_KM: [number, number] = [15, 25];

function namedInstrument(name: unknown, remedy: string): Instrument {
  const instrument = typeof name === 'string' ? catalogueInstrument(name) : undefined;
  if (instrument) return instrument;
  const names = CATALOGUE.map((listed) => listed.name).join(', ');
  throw new TiepointError(
    'bad-option',
    `${JSON.stringify(name)} is not a catalogue sensor. ${remedy} ${names}.`,
  );
}

function loadedSets(id: number, loaded: Map<number, ElementSet[]>): ElementSet[] {
  const sets = loaded.get(id);
  if (sets) return sets;
  const some = [...loaded].slice(0, 12).map(([number, [{ name }]]) => `${number} (${name})`);
  const remedy =
    some.length > 0
      ? `The loaded ones include ${some.join(', ')}.`
      : 'Add a file of two-line elements first.';
  throw new TiepointError('not-found', `No loaded element file has the catalogue number ${id}. ${remedy}`);
}

/** `sensor` names the instrument whose scan to use, in place of the one that the satellite is known to carry. */
export function findSatellite(
  given: SatelliteId,
  loaded: Map<number, ElementSet[]>,
  sensor?: string,
): Satellite {
  const id = /^\d+$/.test(String(given)) ? Number(given) : given;
  const sets = typeof id === 'number' ? loadedSets(id, loaded) : undefined;
  const nominal = sets
    ? undefined
    : namedInstrument(id, 'Give a catalogue number from a loaded element file, or one of');
  const carried = sensor ?? nominal?.name ?? instrumentOn(id as number);
  const instrument = carried === undefined ? undefined : namedInstrument(carried, 'Choose one of');
  const platform = sets ? sets[sets.length - 1].name : `a nominal ${nominal?.platform} orbit`;
  return {
    id: nominal?.name ?? id,
    label: instrument ? `${instrument.name} on ${platform}` : platform,
    instrument: instrument?.name,
    orbit: sets ? elementOrbit(sets) : circularOrbit(platformOf(nominal).orbit),
    scan: platformOf(instrument).scan,
    footprintKm: instrument ? mainChannel(instrument).footprintKm : GENERIC_FOOTPRINT_KM,
    sets,
  };
}

export function satelliteWarnings({ label, instrument, sets }: Satellite, span: TimeSpan): string[] {
  const warnings: string[] = [];
  const days = sets ? daysFromEpoch(sets, span) : 0;
  if (days > STALE_DAYS) {
    warnings.push(
      `The elements of ${label} are up to ${Math.round(days)} days from their epoch in this period, so its times may be wrong by minutes or more. Drop elements from within ${STALE_DAYS} days.`,
    );
  }
  if (!sets) {
    warnings.push(
      'On a nominal orbit the satellite’s place is made up. Counts are typical, but times and places are not real: drop two-line elements before you choose files.',
    );
  }
  if (!instrument)
    warnings.push(`${label} carries no known sensor, so a generic scan stands in. Choose its sensor.`);
  else if (!observedAt(instrument, span.startMs) && !observedAt(instrument, span.endMs)) {
    warnings.push(`${instrument} did not observe in ${new Date(span.startMs).getUTCFullYear()}.`);
  }
  return warnings;
}
