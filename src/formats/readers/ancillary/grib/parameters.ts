import { ZERO_CELSIUS_K } from '../../../../science/physics/temperature';
import type { Quantity } from '../../../../science/state/fields/field';
import { STANDARD_GRAVITY_MS2 } from '../../../../science/state/fields/moist-air';
import { PRESSURE_LEVEL, type GribRecord } from './record';

type Place = 'surface' | '2 m' | '10 m' | 'column' | 'levels';

export interface Parameter {
  quantity: Quantity;
  place: Place;
  /** Discipline.category.number in edition 2. */
  grib2?: string[];
  /** In edition 1: the number in the WMO's table, and in ECMWF's table 128. */
  wmo?: number;
  ecmwf?: number;
  scale?: number;
  offset?: number;
}

const PARAMETERS: Parameter[] = [
  { quantity: 'pressureHpa', place: 'surface', grib2: ['0.3.0'], wmo: 1, ecmwf: 134, scale: 0.01 },
  {
    quantity: 'skinC',
    place: 'surface',
    grib2: ['0.0.0', '0.0.17'],
    wmo: 11,
    ecmwf: 235,
    offset: -ZERO_CELSIUS_K,
  },
  { quantity: 'sstC', place: 'surface', grib2: ['10.3.0'], wmo: 80, ecmwf: 34, offset: -ZERO_CELSIUS_K },
  { quantity: 'landFraction', place: 'surface', grib2: ['2.0.0'], wmo: 81, ecmwf: 172 },
  { quantity: 'iceFraction', place: 'surface', grib2: ['10.2.0'], wmo: 91, ecmwf: 31 },
  { quantity: 'airTempK', place: '2 m', grib2: ['0.0.0'], wmo: 11, ecmwf: 167 },
  { quantity: 'dewPointK', place: '2 m', grib2: ['0.0.6'], wmo: 17, ecmwf: 168 },
  { quantity: 'relativeHumidityPct', place: '2 m', grib2: ['0.1.1'], wmo: 52 },
  { quantity: 'specificHumidityKgKg', place: '2 m', grib2: ['0.1.0'], wmo: 51 },
  { quantity: 'windMs', place: '10 m', grib2: ['0.2.1'], wmo: 32, ecmwf: 207 },
  { quantity: 'windEastMs', place: '10 m', grib2: ['0.2.2'], wmo: 33, ecmwf: 165 },
  { quantity: 'windNorthMs', place: '10 m', grib2: ['0.2.3'], wmo: 34, ecmwf: 166 },
  { quantity: 'vapourMm', place: 'column', grib2: ['0.1.3', '0.1.64'], wmo: 54, ecmwf: 137 },
  { quantity: 'cloudMm', place: 'column', grib2: ['0.6.6', '0.1.69'], wmo: 76, ecmwf: 78 },
  { quantity: 'airTempK', place: 'levels', grib2: ['0.0.0'], wmo: 11, ecmwf: 130 },
  { quantity: 'relativeHumidityPct', place: 'levels', grib2: ['0.1.1'], wmo: 52, ecmwf: 157 },
  { quantity: 'specificHumidityKgKg', place: 'levels', grib2: ['0.1.0'], wmo: 51, ecmwf: 133 },
  { quantity: 'cloudKgKg', place: 'levels', grib2: ['0.1.22', '0.1.83'], wmo: 153, ecmwf: 246 },
  { quantity: 'heightKm', place: 'levels', grib2: ['0.3.5'], wmo: 7, ecmwf: 156, scale: 0.001 },
  {
    quantity: 'heightKm',
    place: 'levels',
    grib2: ['0.3.4'],
    wmo: 6,
    ecmwf: 129,
    scale: 0.001 / STANDARD_GRAVITY_MS2,
  },
];

const NCEP = 7;
const ECMWF_TABLE = 128;
const LOCAL_DISCIPLINE = 192;
const SURFACE = 1;

function placeOf({ edition, levelType, level }: GribRecord): Place | undefined {
  if (levelType === PRESSURE_LEVEL) return level > 0 ? 'levels' : undefined;
  if (levelType === SURFACE) return 'surface';
  if (levelType === 200 || (edition === 2 && levelType === 10)) return 'column';
  if (levelType !== (edition === 1 ? 105 : 103)) return undefined;
  return level === 2 ? '2 m' : level === 10 ? '10 m' : undefined;
}

/** A code means nothing without its level: temperature also appears at the tropopause and in the soil. */
export function parameterOf(record: GribRecord): Parameter | undefined {
  const place = placeOf(record);
  const [table, number] = record.code.slice(-2);
  // In edition 2, ECMWF keeps its old tables under the local discipline 192.
  const hasTable = record.edition === 1 || record.code[0] === LOCAL_DISCIPLINE;
  const isEcmwf = hasTable && table === ECMWF_TABLE && record.centre !== NCEP;
  // Numbers from 128 up in the WMO's table are each centre's own.
  const isWmo = record.edition === 1 && table <= 3 && (number < 128 || record.centre === NCEP);
  return PARAMETERS.find((parameter) => {
    // ECMWF files columns under the surface, and in edition 1 everything near the surface too.
    const isFiledAtSurface = parameter.place === 'column' || (isEcmwf && parameter.place !== 'levels');
    if (place !== parameter.place && !(place === 'surface' && isFiledAtSurface)) return false;
    if (record.edition === 2 && !isEcmwf) return parameter.grib2?.includes(record.code.join('.'));
    return (isEcmwf && parameter.ecmwf === number) || (isWmo && parameter.wmo === number);
  });
}
