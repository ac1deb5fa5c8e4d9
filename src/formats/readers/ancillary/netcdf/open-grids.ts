import { ALL_YEAR, rescale, type Field, type Quantity } from '../../../../science/state/fields/field';
import type { ArrayFile } from '../../array-file';
import type { Format } from '../../formats';
import { FileError } from '../../reader';
import { listed } from '../../message-text';
import { atlasMonths } from '../atlas-months';
import { describeGrids, FIRST_MEMBER_ONLY } from '../describe-grids';
import { FORMAT } from '../formats';
import { withIgnored } from '../ignored-fields';
import type { OpenedSource } from '../opened-source';
import { baseName, type Axes, type MapVariable } from './axes';
import { pressureLevels } from './coordinates';
import { mapReader } from './map-reader';
import { findTimes, type Times } from './times';
import { ENSEMBLE, variableMaps } from './variable-maps';
import { chooseVariables, unitOf } from './variables';

function formatOf(file: ArrayFile, maps: MapVariable[]): Format {
  if (maps.some(({ variable }) => /^s_(an|mn)$/.test(baseName(variable.path)))) return FORMAT.woa;
  const hasMerraNames = maps.some(({ variable }) =>
    /^(TQV|TQL|QV|QV2M|[UV]10M)$/.test(baseName(variable.path)),
  );
  if (hasMerraNames || /MERRA/.test(file.text('Title') ?? '')) return FORMAT.merra2;
  return /OI[ -]?SST|OI[-. ]?V2|Optimum Interpolation/i.test(file.text('title') ?? '')
    ? FORMAT.oisst
    : FORMAT.era5;
}

/** ERA5 goes by its GRIB centre, so that downloads in both formats join up. */
function producerOf(file: ArrayFile, format: Format): string {
  if (format !== FORMAT.era5) return format.name;
  const origin = ['GRIB_centre', 'institution', 'history', 'DATA_SOURCE']
    .map((name) => file.text(name))
    .join(' ');
  return /ecmf|ecmwf|grib_to_netcdf|European Centre/i.test(origin)
    ? 'centre 98'
    : (file.text('institution') ?? '');
}

/** The atlas counts its time in months from a year that means nothing, so the file's name is the better guide. */
function atlasTimes(file: ArrayFile, { variable, dimensions }: MapVariable, name: string): Times {
  const axis = dimensions.indexOf('time');
  if (variable.shape[axis] === 12) {
    const validities = Array.from({ length: 12 }, (_, i) => ({ kind: 'months' as const, months: [i + 1] }));
    return { axes: [axis], indexAt: (place) => place[axis], validities };
  }
  const validity = atlasMonths(name, file.text('id'), file.text('title'));
  if (validity) return { axes: [], indexAt: () => 0, validities: [validity] };
  throw new FileError(
    'Nothing says which months this salinity is for. Put _s00_ (the year) or _s01_ to _s12_ in its name.',
  );
}

function timesOf(file: ArrayFile, map: MapVariable, quantity: Quantity): Times {
  const times = findTimes(file, map);
  if (times) return times;
  if (quantity === 'landFraction' || quantity === 'salinity')
    return { axes: [], indexAt: () => 0, validities: [ALL_YEAR] };
  throw new FileError(
    `The variable ${map.variable.path} has no time with units such as "hours since 1900-01-01", so nothing says ` +
      'when it applies. Keep the time coordinate when you cut or convert the file.',
  );
}

/** OISST leaves open water missing, and calls its fractions percentages. */
function withOpenWater(ice: Float32Array): Float32Array {
  return ice.some(Number.isFinite) ? ice.map((fraction) => fraction || 0) : ice;
}

/** ERA5, OISST, the World Ocean Atlas, and other netCDF that shares their names. */
export function openGrids(file: ArrayFile, { grid, maps }: Axes, name: string): OpenedSource {
  const format = formatOf(file, maps);
  const producer = producerOf(file, format);
  const readMap = mapReader();
  const levelled = maps.map((map) => ({ ...map, levels: pressureLevels(file, map) }));
  const chosen = [true, false].flatMap((onLevels) =>
    chooseVariables(
      levelled.filter(({ levels }) => Boolean(levels) === onLevels),
      onLevels,
    ),
  );
  const warnings = new Set<string>();
  const fields = chosen.flatMap(([map, known]) => {
    const { quantity } = known;
    const isOisstIce = format === FORMAT.oisst && quantity === 'iceFraction';
    const { scale, offset } = isOisstIce ? known.units[0] : unitOf(map.variable, known);
    const times = format === FORMAT.woa ? atlasTimes(file, map, name) : timesOf(file, map, quantity);
    if (times.warning) warnings.add(times.warning);
    if (map.dimensions.some((axis, i) => ENSEMBLE.test(axis) && map.variable.shape[i] > 1))
      warnings.add(FIRST_MEMBER_ONLY);
    const marksLand = quantity === 'sstC' || quantity === 'landFraction';
    return variableMaps(file, map, times, { grid, readMap, marksLand }).map(({ read, ...place }): Field => ({
      ...place,
      quantity,
      grid,
      producer,
      read: async (...wanted) =>
        isOisstIce ? withOpenWater(read()) : rescale(read(...wanted), scale, offset),
    }));
  });
  const ignored = levelled
    .filter((map) => !chosen.some(([used]) => used === map))
    .map(({ variable }) => variable.path);
  if (fields.length > 0) return withIgnored(describeGrids(format, fields, [...warnings]), ignored);
  if (chosen.length > 0) {
    throw new FileError(
      'This grid has no time from 1970 on. Download fields for the days of your orbits.',
      'empty',
    );
  }
  throw new FileError(
    `This grid holds no field that describes the sea or the air above it (it has ` +
      `${listed(
        maps.map(({ variable }) => variable.path),
      )}). Download sst, u10, v10 and tcwv, or t and q on ` +
      'pressure levels, not model levels.',
    'empty',
  );
}
