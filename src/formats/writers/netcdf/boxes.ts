import type { RunWithModel } from '../../../science/analysis/flat-settings';
import type { Leg } from '../../../science/calibration/leg';
import { SIDES, type BoxSide, type Side } from '../../../science/collocation/boxes';
import { netcdfBlob, type Attributes, type NetcdfVariable } from './classic';
import { provenance, TIME } from './provenance';

type Variables = Record<string, NetcdfVariable>;

const PLACE = 'time lat lon';
const COMMENT =
  'delta_tb is predicted from the reference minus observed by the target: the amount to add to the target. ' +
  'Boxes of one crossing share their errors.';
const CHAIN_COMMENT =
  ' The reference_ variables are those of the transfer instrument, with its own biases already added.';

const perBox = (
  values: Float64Array,
  units: string,
  long_name: string,
  standard_name?: string,
): NetcdfVariable => ({
  dimensions: ['box'],
  values,
  attributes: { standard_name, long_name, units, coordinates: PLACE },
});

const coordinate = (values: Float64Array, attributes: Attributes): NetcdfVariable => ({
  dimensions: ['box'],
  values,
  attributes,
  isCoordinate: true,
});

/** `columns` has one for each of that side's channels. */
function perChannel(
  side: Side,
  columns: Float64Array[],
  units: string,
  long_name: string,
  standard_name?: string,
): NetcdfVariable {
  const values = new Float64Array(columns.length * columns[0].length);
  columns.forEach((column, channel) =>
    column.forEach((value, box) => (values[box * columns.length + channel] = value)),
  );
  return {
    dimensions: ['box', `${side}_chan`],
    values,
    attributes: { standard_name, long_name, units, coordinates: `${PLACE} ${side}_channel_name` },
  };
}

function sideVariables(side: Side, { channels, ...box }: BoxSide): Variables {
  const variables: Variables = {
    channel_name: {
      dimensions: [`${side}_chan`],
      values: channels.map(({ name }) => name),
      attributes: { long_name: `channel of the ${side}` },
    },
    frequency: {
      dimensions: [`${side}_chan`],
      values: Float64Array.from(channels, ({ ghz }) => ghz),
      attributes: { standard_name: 'sensor_band_central_radiation_frequency', units: 'GHz' },
    },
    tb: perChannel(
      side,
      channels.map(({ tbK }) => tbK),
      'K',
      `mean Tb of the ${side}`,
      'toa_brightness_temperature',
    ),
    tb_spread: perChannel(
      side,
      channels.map(({ stdK }) => stdK),
      'K',
      "standard deviation of the pixels' Tb",
    ),
    incidence_angle: perChannel(
      side,
      channels.map(({ eiaDeg }) => eiaDeg),
      'degree',
      'Earth incidence angle',
      'sensor_zenith_angle',
    ),
    ascending: perBox(box.ascending, '1', '1 on an ascending pass, 0 on a descending one'),
    scan_position: perBox(box.scanPosition, '1', 'mean position along the scan'),
    orbit_phase: perBox(box.orbitPhaseDeg, 'degree', 'angle along the orbit from local midnight'),
    beta_angle: perBox(box.betaDeg, 'degree', "angle of the sun above the orbit's plane"),
    pixels: perBox(box.pixels, '1', 'number of pixels'),
  };
  return Object.fromEntries(
    Object.entries(variables).map(([name, variable]) => [`${side}_${name}`, variable]),
  );
}

/** One point for each kept box, following CF. */
export function boxesNetcdf(record: RunWithModel, { boxes, state, channels }: Leg): Blob {
  const result = (
    field: 'deltaK' | 'predictedK' | 'frequencyStepK' | 'angleStepK',
    longName: string,
  ): NetcdfVariable =>
    perChannel(
      'target',
      channels.map((channel) => channel[field]),
      'K',
      longName,
    );
  const { reference, target } = boxes;
  return netcdfBlob({
    dimensions: {
      box: boxes.length,
      target_chan: channels.length,
      reference_chan: reference.channels.length,
    },
    attributes: {
      ...provenance(record, 'Boxes'),
      featureType: 'point',
      comment: COMMENT + (record.run.settings.via ? CHAIN_COMMENT : ''),
    },
    variables: {
      time: coordinate(
        target.timeMs.map((ms) => ms / 1000),
        { standard_name: 'time', long_name: "mean time of the target's pixels", ...TIME },
      ),
      lat: coordinate(boxes.latDeg, { standard_name: 'latitude', units: 'degrees_north' }),
      lon: coordinate(boxes.lonDeg, { standard_name: 'longitude', units: 'degrees_east' }),
      delta_tb: result('deltaK', 'predicted minus observed Tb: the amount to add to the target'),
      predicted_tb: result('predictedK', "the target's Tb as predicted from the reference"),
      frequency_step: result('frequencyStepK', 'part of the prediction that bridges frequency'),
      angle_step: result('angleStepK', 'part of the prediction that bridges incidence angle'),
      crossing: perBox(boxes.crossing, '1', 'number of the crossing of the two orbits'),
      pairs: perBox(boxes.pairs, '1', 'number of pairs of pixels'),
      distance: perBox(boxes.distanceKm, 'km', 'mean distance between paired pixels'),
      target_lag: perBox(
        target.timeMs.map((ms, box) => (ms - reference.timeMs[box]) / 60_000),
        'min',
        "the target's time minus the reference's",
      ),
      sst: perBox(state.sstC, 'degree_Celsius', 'sea surface temperature', 'sea_surface_temperature'),
      wind_speed: perBox(state.windMs, 'm s-1', 'wind speed at 10 m', 'wind_speed'),
      water_vapour: perBox(
        state.vapourMm,
        'kg m-2',
        'column of water vapour',
        'atmosphere_mass_content_of_water_vapor',
      ),
      cloud_water: perBox(
        state.cloudMm,
        'kg m-2',
        'column of cloud liquid water',
        'atmosphere_mass_content_of_cloud_liquid_water',
      ),
      ...Object.assign({}, ...SIDES.map((side) => sideVariables(side, boxes[side]))),
    },
  });
}
