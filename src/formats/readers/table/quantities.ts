import { RADIANS_PER_DEGREE } from '../../../science/numerics/degrees';
import type { PixelField } from '../../../science/swath/swath';
import type { Quantity } from '../../read-options';
import { INCIDENCE_RANGE_DEG, TB_RANGE_K } from '../valid-values';

export interface Unit {
  /** The value of the option that chooses it. */
  name: string;
  label: string;
  /** Its spellings, in lower case and with nothing but letters and digits. */
  spelt: string;
  scale: number;
  offset: number;
}

export interface QuantitySpec {
  /** The names that people give the column, spelt as units are. */
  spelt: string;
  /** The first is the one in which values are kept. */
  units: Unit[];
  /** Values outside are missing. */
  valid: [number, number];
  /** Where most values lie, which shows up a wrong unit. By default, `valid`. */
  typical?: [number, number];
  field?: PixelField;
}

const unit = (name: string, label: string, spelt: string, scale = 1, offset = 0): Unit => ({
  name,
  label,
  spelt,
  scale,
  offset,
});

const ZERO_C_K = 273.15;
const KELVIN = unit('K', 'kelvin', '(?:deg(?:rees?)?)?k(?:elvins?)?');
const CELSIUS = unit('C', 'degrees Celsius', '(?:deg(?:rees?)?|o)?c(?:elsius)?');
const fahrenheit = (offset: number): Unit =>
  unit('F', 'degrees Fahrenheit', '(?:deg(?:rees?)?|o)?f(?:ahrenheit)?', 5 / 9, offset - 160 / 9);
const IN_KELVIN = [KELVIN, { ...CELSIUS, offset: ZERO_C_K }];
const angles = (side = ''): Unit[] => [
  unit('deg', 'degrees', `(?:(?:decimal|arc|angular)?deg(?:rees?)?|dd|o)?(?:${side})?`),
  unit('rad', 'radians', 'rad(?:ians?)?', 1 / RADIANS_PER_DEGREE),
];
const MILLIMETRES = unit('mm', 'mm (kg/m²)', 'mm|millimet(?:er|re)s?|kgm2');
const SPEEDS = [
  unit('m/s', 'm/s', 'ms(?:ec)?1?|mps|met(?:er|re)s?persecond'),
  unit('knots', 'knots', 'knots?|kts?|kn', 1852 / 3600),
  unit('km/h', 'km/h', 'kmhr?1?|kph', 1 / 3.6),
];

export const QUANTITIES: Record<Quantity, QuantitySpec> = {
  lat: { spelt: 'lat(?:itude)?s?', units: angles('n|north'), valid: [-90, 90] },
  lon: { spelt: 'lon(?:g|gitude)?s?|lng', units: angles('e|east|0360'), valid: [-360, 360] },
  tb: {
    spelt: 'tb|tc|bt|brightness(?:temp(?:erature)?)?',
    units: [...IN_KELVIN, unit('cK', 'hundredths of a kelvin', '001k|ck', 0.01)],
    valid: TB_RANGE_K,
    typical: [60, 330],
  },
  eia: {
    spelt: 'eia|(?:earth)?inc(?:idence)?(?:ang(?:le)?)?',
    units: [...angles(), unit('elevation', 'degrees of elevation', 'elevation', -1, 90)],
    valid: INCIDENCE_RANGE_DEG,
    typical: [20, 70],
  },
  sst: {
    spelt: 'sst|seasurfacetemp(?:erature)?',
    units: [CELSIUS, { ...KELVIN, offset: -ZERO_C_K }, fahrenheit(0)],
    valid: [-5, 45],
    typical: [-3, 36],
    field: 'sstC',
  },
  wind: {
    spelt: 'wind(?:speed|spd)?(?:10m)?|wspd',
    units: SPEEDS,
    valid: [0, 90],
    field: 'windMs',
  },
  vapour: {
    spelt: '(?:total)?(?:column)?(?:water)?vapou?r|tcwv|tpw|iwv|pwv|cwv|(?:total)?precipitablewater',
    units: [MILLIMETRES, unit('cm', 'cm (g/cm²)', 'cm|gcm2', 10)],
    valid: [0, 98],
    field: 'vapourMm',
  },
  cloud: {
    spelt: 'cloud(?:liquid)?(?:water)?(?:path)?|clw|lwp|tclw|liquidwaterpath',
    units: [MILLIMETRES, unit('g/m2', 'g/m²', 'gm2', 0.001)],
    valid: [-0.1, 20],
    typical: [-0.1, 5],
    field: 'cloudMm',
  },
  rain: {
    spelt: '(?:rain(?:fall)?|precip(?:itation)?)(?:rate)?',
    units: [unit('mm/h', 'mm/h', 'mmh(?:r|our)?1?'), unit('mm/s', 'mm/s (kg/m²/s)', 'mms1?|kgm2s1?', 3600)],
    valid: [0, 400],
    field: 'rainMmh',
  },
  airTemp: {
    spelt: 't2m|airtemp(?:erature)?(?:2m)?|tair|temp(?:erature)?2m|2mtemp(?:erature)?',
    units: [...IN_KELVIN, fahrenheit(ZERO_C_K)],
    valid: [175, 340],
    typical: [200, 320],
    field: 'airTempK',
  },
  pressure: {
    spelt: '(?:surface|sfc)?pressure|psfc',
    units: [
      unit('hPa', 'hPa', '(?:hectopascals?)?hpa|hectopascals?|mb(?:ar)?|millibars?'),
      unit('Pa', 'Pa', 'pa', 0.01),
      unit('kPa', 'kPa', 'kpa', 10),
    ],
    valid: [300, 1100],
    field: 'pressureHpa',
  },
  windEast: {
    spelt: 'u10m?|uwind|windeast|eastwardwind',
    units: SPEEDS,
    valid: [-80, 80],
    field: 'windEastMs',
  },
  windNorth: {
    spelt: 'v10m?|vwind|windnorth|northwardwind',
    units: SPEEDS,
    valid: [-80, 80],
    field: 'windNorthMs',
  },
  azimuth: { spelt: '(?:look)?azimuth', units: angles(), valid: [-180, 360] },
  iceFraction: {
    spelt: '(?:sea)?ice(?:area)?(?:frac(?:tion)?|conc(?:entration)?)|siconc',
    // Nothing is left of "%" once it is spelt in letters and digits.
    units: [unit('fraction', 'a fraction of 1', 'fraction|0?1'), unit('%', 'per cent', 'percent|pct|', 0.01)],
    valid: [0, 1],
    field: 'iceFraction',
  },
};

/** Lower case, with nothing but letters and digits. */
export const squash = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, '');

export function findUnit(quantity: Quantity, text: string): Unit | undefined {
  const spelling = squash(text);
  return QUANTITIES[quantity].units.find(({ spelt }) => new RegExp(`^(?:${spelt})$`).test(spelling));
}
