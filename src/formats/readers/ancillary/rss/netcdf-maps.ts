import { findInstrument } from '../../../../science/sensors/catalogue';
import type { AncillaryVariable } from '../../../../science/state/ancillary';
import { rescale } from '../../../../science/state/fields/field';
import type { PassMap } from '../../../../science/state/fields/observed-maps';
import type { ArrayFile } from '../../array-file';
import { FileError } from '../../reader';
import { keepWithin } from '../../valid-values';
import { FORMAT } from '../formats';
import type { Axes, MapVariable } from '../netcdf/axes';
import { mapReader } from '../netcdf/map-reader';
import type { OpenedSource } from '../opened-source';
import { findUnit, UNITS } from '../units';
import { describeDailyMaps, HIGHEST_VALUE, notDaily, rssDayMs, rssInstrument, iceFrom } from './daily-maps';

/** The name in version 7, then in version 8. */
const NAMES: [AncillaryVariable, ...string[]][] = [
  ['sstC', 'sea_surface_temperature', 'SST'],
  ['windMs', 'wind_speed', 'wind_speed_LF', 'wind_speed_MF'],
  ['vapourMm', 'atmosphere_water_vapor_content', 'water_vapor'],
  ['cloudMm', 'atmosphere_cloud_liquid_water_content', 'cloud_liquid_water'],
  ['rainMmh', 'rainfall_rate', 'rain_rate'],
  ['iceFraction', 'sea_ice_mask'],
];

/** Undefined for a grid that is not from RSS. */
export function openRssNetcdf(file: ArrayFile, { grid, maps }: Axes, name: string): OpenedSource | undefined {
  const find = (...paths: string[]): MapVariable | undefined =>
    paths.flatMap((path) => maps.filter(({ variable }) => variable.path === path)).at(0);
  const isFromRss = /Remote Sensing Systems|\bRE?M?SS\b/.test(
    `${file.text('institution')} ${file.text('title')}`,
  );
  const found = NAMES.flatMap(([variable, ...paths]) => {
    const map = find(...paths);
    return map ? { variable, map } : [];
  });
  const time = find('sst_dtime', 'time');
  const isOceanProduct = found.some(({ variable }) => ['vapourMm', 'cloudMm', 'rainMmh'].includes(variable));
  if (!(time || isFromRss) || !(isOceanProduct || (isFromRss && time && found.length > 0))) return undefined;
  if (!time) throw notDaily();

  const hasCodes = time.variable.path === 'sst_dtime';
  const timeUnits = time.variable.text('units') ?? 'hours';
  const isByPass = ({ variable, latAxis, lonAxis }: MapVariable): boolean =>
    variable.shape.length === 3 &&
    variable.shape[0] === time.variable.shape[0] &&
    latAxis === 1 &&
    lonAxis === 2;
  if (!isByPass(time) || time.variable.shape[0] > 2 || !/hour|minute/i.test(timeUnits)) {
    throw new FileError(
      "This RSS map is not laid out by pass, latitude and longitude, with hours for each cell. Download RSS's own daily file.",
    );
  }
  const used = found.filter(({ map }) => isByPass(map));
  const readMap = mapReader();
  const readPass = (pass: number): PassMap => {
    const read = (map: MapVariable): Float32Array => {
      // A value that a tool has already scaled holds no codes.
      const scale = (hasCodes && map.variable.number('scale_factor')) || Infinity;
      const highest = (HIGHEST_VALUE + 0.5) * scale + (map.variable.number('add_offset') ?? 0);
      return keepWithin(readMap(map, [pass, 0, 0]), [-Infinity, highest]);
    };
    const values: PassMap['values'] = {};
    for (const { variable, map } of used) {
      const unit =
        variable === 'sstC' ? findUnit(UNITS.celsius, map.variable.text('units') ?? '') : undefined;
      values[variable] = keepWithin(rescale(read(map), unit?.scale, unit?.offset), [-3.5, 100]);
      if (hasCodes && variable === 'vapourMm')
        values.iceFraction = iceFrom(map.variable.read([[pass, pass + 1]]));
    }
    const hours = rescale(read(time), /minute/i.test(timeUnits) ? 1 / 60 : 1);
    return { hours: keepWithin(hours, [0, 24.05]), values };
  };
  const variables = used.map(({ variable }) => variable);
  if (hasCodes && variables.includes('vapourMm')) variables.push('iceFraction');
  return describeDailyMaps({
    format: hasCodes ? FORMAT.rssNetcdf : FORMAT.rssNetcdfV8,
    grid,
    startMs: rssDayMs(timeUnits, file.text('begin_time'), name, file.text('time_coverage_start')),
    instrument:
      findInstrument(
        ['sensorid', 'sensor', 'instrument', 'title'].map((key) => file.text(key) ?? '').join(' '),
      )?.name ?? rssInstrument(name),
    variables,
    passes: async () => Array.from({ length: time.variable.shape[0] }, (_, pass) => readPass(pass)),
  });
}
