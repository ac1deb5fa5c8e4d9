import type { Quantity } from '../../../../science/state/fields/field';
import type { Variable } from '../../array-file';
import { FileError } from '../../reader';
import { quoted } from '../../message-text';
import { findUnit, UNITS, type Unit } from '../units';
import { baseName } from './axes';

interface Known {
  quantity: Quantity;
  /** As ERA5 and its mirrors, MERRA-2, OISST, GHRSST and the World Ocean Atlas name it. */
  names: string[];
  /** In the CF conventions. */
  standardName?: string;
  units: Unit[];
}

const known = (quantity: Quantity, names: string, units: Unit[], standardName?: string): Known => ({
  quantity,
  names: names.split(' '),
  standardName,
  units,
});

/** MERRA-2 counts lakes and ice sheets apart from its land, so its share of ocean is the better mask. */
const SEA_SHARE = UNITS.fraction.map((unit) => ({ ...unit, scale: -unit.scale, offset: 1 }));

const AT_SURFACE = [
  known(
    'sstC',
    'sst analysed_sst sstk var34 sea_surface_temperature',
    UNITS.celsius,
    'sea_surface_temperature',
  ),
  known('skinC', 'skt var235 skin_temperature ts tskinwtr', UNITS.celsius),
  known('windMs', 'si10 10si 10m_wind_speed 10_metre_wind_speed', UNITS.speed),
  known(
    'windEastMs',
    'u10 10u u10m var165 10m_u_component_of_wind 10_metre_u_wind_component eastward_wind_at_10_metres',
    UNITS.speed,
  ),
  known(
    'windNorthMs',
    'v10 10v v10m var166 10m_v_component_of_wind 10_metre_v_wind_component northward_wind_at_10_metres',
    UNITS.speed,
  ),
  known(
    'vapourMm',
    'tcwv pwat tqv var137 total_column_water_vapour total_column_vertically_integrated_water_vapour',
    UNITS.column,
    'atmosphere_mass_content_of_water_vapor',
  ),
  known(
    'cloudMm',
    'tclw cwat tql var78 total_column_cloud_liquid_water',
    UNITS.column,
    'atmosphere_mass_content_of_cloud_liquid_water',
  ),
  known('salinity', 's_an s_mn sss salinity', UNITS.salinity, 'sea_surface_salinity'),
  known(
    'airTempK',
    't2m 2t var167 2m_temperature 2_metre_temperature air_temperature_at_2_metres',
    UNITS.kelvin,
  ),
  known(
    'dewPointK',
    'd2m 2d t2mdew var168 2m_dewpoint_temperature 2_metre_dewpoint_temperature dew_point_temperature_at_2_metres',
    UNITS.kelvin,
  ),
  known('specificHumidityKgKg', 'qv2m', UNITS.massRatio),
  known(
    'pressureHpa',
    'sp ps var134 surface_pressure surface_air_pressure',
    UNITS.pressure,
    'surface_air_pressure',
  ),
  known('landFraction', 'lsm var172 land_sea_mask', UNITS.fraction, 'land_binary_mask'),
  known('landFraction', 'frocean', SEA_SHARE),
  known(
    'iceFraction',
    'siconc ci ice icec sea_ice_fraction frseaice var31 sea_ice_cover sea_ice_area_fraction',
    UNITS.fraction,
    'sea_ice_area_fraction',
  ),
];

const ON_LEVELS = [
  known('airTempK', 't var130 temperature', UNITS.kelvin, 'air_temperature'),
  known('specificHumidityKgKg', 'q qv var133 specific_humidity', UNITS.massRatio, 'specific_humidity'),
  known('relativeHumidityPct', 'r rh var157 relative_humidity', UNITS.percent, 'relative_humidity'),
  known('cloudKgKg', 'clwc clwmr ql var246 specific_cloud_liquid_water_content', UNITS.massRatio),
  known('heightKm', 'z gh h var129 geopotential', UNITS.height, 'geopotential_height'),
];

/** NCAR puts VAR_ before a name that starts with a digit, and NCL the grid and the kind of level after any. */
const plainName = ({ path }: Variable): string =>
  baseName(path)
    .toLowerCase()
    .replace(/^var_|_gds\d+_(sfc|isbl)$/g, '');

const longName = (variable: Variable): string =>
  (variable.text('long_name') ?? '').toLowerCase().replace(/[ -]+/g, '_');

/** The variable for each quantity: by the first of its names that is there, or else by its standard or long name. */
export function chooseVariables<T extends { variable: Variable }>(
  maps: T[],
  onLevels: boolean,
): [T, Known][] {
  return (onLevels ? ON_LEVELS : AT_SURFACE).flatMap((entry): [T, Known][] => {
    const named = (nameOf: (variable: Variable) => string): T | undefined =>
      entry.names.flatMap((name) => maps.filter(({ variable }) => nameOf(variable) === name)).at(0);
    const map =
      named(plainName) ??
      maps.find(({ variable }) => entry.standardName === (variable.text('standard_name') ?? '')) ??
      named(longName);
    return map ? [[map, entry]] : [];
  });
}

export function unitOf(variable: Variable, { units }: Known): Unit {
  const written = variable.text('units') ?? '';
  const unit = findUnit(units, written);
  if (unit) return unit;
  throw new FileError(
    `The variable ${variable.path} ${written ? `is in ${quoted(written)}, which is not known` : 'has no units'}. ` +
      `Set its attribute units to ${units.map(({ name }) => name).join(' or ')}, whichever is true.`,
  );
}
