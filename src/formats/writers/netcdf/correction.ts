import type { RunWithModel } from '../../../science/analysis/flat-settings';
import type { LinearCorrection, PeriodCorrections } from '../../../science/analysis/period-correction';
import type { Period } from '../../../science/analysis/periods';
import { netcdfBlob, type NetcdfVariable } from './classic';
import { provenance, TIME } from './provenance';

const COMMENT =
  'monitored = offset + slope * reference, so the corrected Tb is (monitored - offset) / slope. ' +
  "The bias is monitored minus reference: the opposite of delta_k in Tiepoint's tables. " +
  'Errors are one standard deviation of the whole budget, and most of each is common to all dates. ' +
  'The layout is that of the GSICS infrared corrections; this is not a GSICS product.';

const BY_DATE: Record<string, [field: keyof LinearCorrection, units: string, longName: string]> = {
  slope: ['slope', '1', 'slope of the monitored Tb against the reference Tb'],
  offset: ['offsetK', 'K', 'monitored Tb at a reference Tb of 0 K'],
  slope_se: ['slopeError', '1', 'standard uncertainty of the slope'],
  offset_se: ['offsetErrorK', 'K', 'standard uncertainty of the offset'],
  covariance: ['covarianceK', 'K', 'covariance of the offset and the slope'],
  std_scene_tb_bias: ['biasK', 'K', 'monitored minus reference Tb at the standard scene'],
  std_scene_tb_bias_se: ['biasErrorK', 'K', 'standard uncertainty of the bias at the standard scene'],
  number_of_collocations: ['n', '1', 'number of boxes'],
};

/** The layout of GSICS corrections. */
export function correctionNetcdf(
  record: RunWithModel,
  { periods, channels }: PeriodCorrections,
  period: Period,
): Blob {
  const named = record.run.channels;
  const ofChannels = (values: number[], units: string, long_name: string): NetcdfVariable => ({
    dimensions: ['chan'],
    values: Float64Array.from(values),
    attributes: { long_name, units, coordinates: 'channel_name' },
  });
  const byDate = Object.entries(BY_DATE).map(
    ([name, [field, units, long_name]]): [string, NetcdfVariable] => {
      const values = periods.flatMap((_, date) => channels.map(({ byPeriod }) => byPeriod[date][field]));
      return [
        name,
        {
          dimensions: ['date', 'chan'],
          values: field === 'n' ? Int32Array.from(values) : Float64Array.from(values),
          attributes: { long_name, units, coordinates: 'channel_name' },
        },
      ];
    },
  );
  // Whole seconds, rounded outwards, so that every box lies within its period.
  const validity = periods.flatMap(({ fromMs, toMs }) => [Math.floor(fromMs / 1000), Math.ceil(toMs / 1000)]);
  const [start, end] = [validity[0], validity[validity.length - 1]].map((seconds) =>
    new Date(1000 * seconds).toISOString(),
  );
  return netcdfBlob({
    dimensions: { date: periods.length, chan: channels.length, validity: 2 },
    attributes: {
      ...provenance(record, 'Correction'),
      comment: COMMENT,
      period,
      time_coverage_start: start,
      time_coverage_end: end,
    },
    variables: {
      channel_name: {
        dimensions: ['chan'],
        values: named.map(({ name }) => name),
        attributes: { long_name: 'channel of the monitored instrument' },
      },
      date: {
        dimensions: ['date'],
        values: Float64Array.from(periods, ({ meanMs }) => Math.floor(meanMs / 1000)),
        attributes: { standard_name: 'time', long_name: "mean time of the period's boxes", ...TIME },
        isCoordinate: true,
      },
      validity_period: {
        dimensions: ['date', 'validity'],
        values: Float64Array.from(validity),
        attributes: { long_name: 'start and end of the period', ...TIME },
        isCoordinate: true,
      },
      central_frequency: ofChannels(
        named.map(({ ghz }) => ghz),
        'GHz',
        'centre frequency',
      ),
      std_scene_tb: ofChannels(
        channels.map(({ standardSceneK }) => standardSceneK),
        'K',
        'reference Tb of the standard scene: the mean of all boxes',
      ),
      valid_min_tb: ofChannels(
        channels.map(({ rangeK }) => rangeK[0]),
        'K',
        'coldest monitored Tb for which the correction holds',
      ),
      valid_max_tb: ofChannels(
        channels.map(({ rangeK }) => rangeK[1]),
        'K',
        'warmest monitored Tb for which the correction holds',
      ),
      ...Object.fromEntries(byDate),
    },
  });
}
