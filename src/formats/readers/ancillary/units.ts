import { ZERO_CELSIUS_K } from '../../../science/physics/temperature';
import { STANDARD_GRAVITY_MS2 } from '../../../science/state/fields/moist-air';
import { QUANTITIES, squash, type Unit } from '../table/quantities';

export type { Unit };

const unit = (name: string, spelt: string, scale = 1): Unit => ({
  name,
  label: name,
  spelt,
  scale,
  offset: 0,
});

/** Each list converts to the unit that has a scale of 1 and no offset. */
export const UNITS = {
  celsius: QUANTITIES.airTemp.units.map((entry) => ({ ...entry, offset: entry.offset - ZERO_CELSIUS_K })),
  kelvin: QUANTITIES.airTemp.units,
  speed: QUANTITIES.wind.units,
  column: [unit('kg/m²', 'mm|kgm2'), unit('cm', 'cm|gcm2', 10), unit('g/m²', 'gm2', 0.001)],
  pressure: QUANTITIES.pressure.units,
  salinity: [unit('psu', '|1|1e3|0001|psu|pss(?:78)?|ppt|gkg1?|unitless')],
  fraction: [unit('1', '|1|01|fraction|proportion|dimensionless'), unit('%', 'percent', 0.01)],
  percent: [unit('%', 'percent|pct'), unit('1', '1|01|fraction', 100)],
  massRatio: [unit('kg/kg', 'kgkg1?|gg1?|1'), unit('g/kg', 'gkg1?', 0.001)],
  density: [unit('g/m³', 'gm3'), unit('kg/m³', 'kgm3', 1000)],
  height: [
    unit('km', 'km|kilomet(?:er|re)s?'),
    unit('m', 'm|gpm|met(?:er|re)s?', 0.001),
    unit('m²/s²', 'm2s2', 0.001 / STANDARD_GRAVITY_MS2),
  ],
} satisfies Record<string, Unit[]>;

/** Lower case, with nothing but letters and digits. */
export const spelling = (text: string): string => squash(text.normalize('NFKC').replace('%', 'percent'));

export function findUnit(units: Unit[], written: string): Unit | undefined {
  return units.find(({ spelt }) => new RegExp(`^(?:${spelt})$`).test(spelling(written)));
}
