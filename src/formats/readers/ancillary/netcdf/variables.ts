import type { Quantity } from '../../../../science/state/fields/field';
import type { Variable } from '../../array-file';
import { FileError } from '../../reader';
import { quoted } from '../../message-text';
import { findUnit, UNITS, type Unit } from '../units';
import { baseName } from './axes';

interface Known {
  quantity: Quantity;
  /** As ERA5, OISST, GHRSST and the World Ocean Atlas name it. */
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

const AT_SURFACE = [
  known('sstC', 'sst analysed_sst', UNITS.celsius, 'sea_surface_temperature'),
  known('skinC', 'skt', UNITS.celsius),
  known('windMs', 'si10', UNITS.speed),
  known('windEastMs', 'u10 10u u10m', UNITS.speed),
  known('windNorthMs', 'v10 10v v10m', UNITS.speed),
  known('vapourMm', 'tcwv pwat', UNITS.column, 'atmosphere_mass_content_of_water_vapor'),
  known('cloudMm', 'tclw cwat', UNITS.column, 'atmosphere_mass_content_of_cloud_liquid_water'),
  known('salinity', 's_an s_mn sss salinity', UNITS.salinity, 'sea_surface_salinity'),
  known('airTempK', 't2m 2t', UNITS.kelvin),
  known('dewPointK', 'd2m 2d', UNITS.kelvin),
  known('pressureHpa', 'sp', UNITS.pressure, 'surface_air_pressure'),
  known('landFraction', 'lsm', UNITS.fraction, 'land_binary_mask'),
  known('iceFraction', 'siconc ci ice icec sea_ice_fraction', UNITS.fraction, 'sea_ice_area_fraction'),
];

const ON_LEVELS = [
  known('airTempK', 't', UNITS.kelvin, 'air_temperature'),
  known('specificHumidityKgKg', 'q', UNITS.massRatio, 'specific_humidity'),
  known('relativeHumidityPct', 'r', UNITS.percent, 'relative_humidity'),
  known('cloudKgKg', 'clwc clwmr', UNITS.massRatio),
  known('heightKm', 'z gh', UNITS.height, 'geopotential_height'),
];

/** The variable for each quantity: by the first of its names that is there, or else by its standard name. */
export function chooseVariables<T extends { variable: Variable }>(
  maps: T[],
  onLevels: boolean,
): [T, Known][] {
  return (onLevels ? ON_LEVELS : AT_SURFACE).flatMap((entry): [T, Known][] => {
    const named = entry.names.flatMap((name) =>
      maps.filter(({ variable }) => baseName(variable.path).toLowerCase() === name),
    );
    const map =
      named.at(0) ??
      maps.find(({ variable }) => entry.standardName === (variable.text('standard_name') ?? ''));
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
