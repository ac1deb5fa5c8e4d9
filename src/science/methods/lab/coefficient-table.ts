import { TiepointError } from '../../errors';
import type { Column, Table } from '../../numerics/columns';
import { concatenateTables } from '../../numerics/tables';
import type { Channel } from '../../physics/scenes';
import { simulateTb } from '../../physics/simulate';
import { CORNER_EIA_DEG } from '../taylor/angle-terms';
import { CATEGORY_COUNT, categoryCentres, gridOf, levelValue } from '../taylor/categories';
import { PIVOT_EIA_DEG } from '../taylor/coverage';
import { historicalSeries } from '../taylor/historical-fits';
import { endSeries } from '../taylor/segments';
import { fitEach, namedCoefficients, type Series } from '../taylor/series';
import type { CategorySums } from './category-sums';
import { predictSimulated, sceneOf, type Study } from './study';

/** Raise this when a column or the way to apply it changes. */
const FORMAT_VERSION = 1;

const COLUMN_NAMES = { windMs: 'wind_ms', vapourMm: 'vapour_mm', sstC: 'sst_c', cloudMm: 'cloud_mm' };

/** The series that a pair of sensors needs, and a line for each target channel that says how they combine. */
export interface SeriesPlan {
  series: Series[];
  uses: string[];
}

export async function planSeries(study: Study): Promise<SeriesPlan> {
  const { method, from, to } = study;
  const anyScene = sceneOf({ sstC: 15, windMs: 5, vapourMm: 20, cloudMm: 0 });
  const { channels } = await predictSimulated(study, anyScene);
  const series: Series[] = [];
  const numberOf = (wanted: Series): number => {
    const known = series.findIndex((other) => JSON.stringify(other) === JSON.stringify(wanted));
    return known >= 0 ? known + 1 : series.push(wanted);
  };
  const referenceGhz = from.map(({ ghz }) => ghz);
  const uses = to.map((target, at) => {
    const source = from.find(({ name }) => name === channels[at].sources[0]);
    if (!source) return `${target.name} is left out. ${channels[at].reason}`;
    const ends =
      method === 'taylor'
        ? endSeries(source, target)
        : [historicalSeries(method, source, target, referenceGhz)];
    const [first, last = first] = ends.map(numberOf);
    return `Tb(${target.name}) = Tb(${source.name}) + S${last}(${target.ghz}, target angle) - S${first}(${source.ghz}, source angle)`;
  });
  if (series.length === 0)
    throw new TiepointError('unsuitable', `There are no coefficients to export. ${uses[0]}`);
  return { series, uses };
}

export function nodesOf({ series }: SeriesPlan): Channel[] {
  return series.flatMap(({ nodes }) => nodes);
}

/** A row for each series and category. `sums` follows `nodesOf(plan)`; a category without scenes takes its centre. */
export function coefficientTable(study: Study, plan: SeriesPlan, { counts, sumsK }: CategorySums): Table {
  const centres = categoryCentres(gridOf(study.method));
  const tb = simulateTb(nodesOf(plan), centres, study.model).map((centreK, node) =>
    centreK.map((tbK, category) => (counts[category] > 0 ? sumsK[node][category] / counts[category] : tbK)),
  );
  const constant = (value: number): Float64Array => new Float64Array(CATEGORY_COUNT).fill(value);
  const fitted = fitEach(plan.series, tb).map(namedCoefficients);
  const names = [...new Set(fitted.flat().map(([name]) => name))].sort((a, b) =>
    a.localeCompare(b, 'en', { numeric: true }),
  );
  return concatenateTables(
    plan.series.map(({ pol, lowGhz, highGhz, centreGhz }, at) => {
      const own = new Map<string, Column>(fitted[at]);
      return {
        series: new Int32Array(CATEGORY_COUNT).fill(at + 1),
        horizontal: new Int8Array(CATEGORY_COUNT).fill(Number(pol === 'H')),
        ...{ low_ghz: constant(lowGhz), high_ghz: constant(highGhz), centre_ghz: constant(centreGhz) },
        ...Object.fromEntries(
          gridOf(study.method).map(({ variable }) => [COLUMN_NAMES[variable], centres[variable]]),
        ),
        scenes: Int32Array.from(counts),
        ...Object.fromEntries(names.map((name) => [name, Float64Array.from(own.get(name) ?? constant(0))])),
      };
    }),
  );
}

/** All that is needed to apply the table elsewhere. `filledFrom` names the scenes, if any filled the categories. */
export function coefficientNotes(
  { method, model }: Study,
  { uses }: SeriesPlan,
  filledFrom?: string,
): string[] {
  const axes = gridOf(method).map(
    (axis) =>
      `${COLUMN_NAMES[axis.variable]} from ${axis.first} to ${levelValue(axis, axis.levels - 1)} by ${axis.step}`,
  );
  const lookUp =
    method === 'taylor' && !filledFrom
      ? 'Interpolate the coefficients to the state, by a parabola through the three nearest levels of each variable.'
      : 'Take the coefficients of the category nearest to the state.';
  return [
    `Tiepoint Taylor coefficients, format ${FORMAT_VERSION}, method ${method}. They come from a model of the rain-free ocean, not from measurements.`,
    'Each row holds one series in one category. horizontal is 1 for H and 0 for V. A series holds from low_ghz to high_ghz, at 49 to 57 degrees.',
    'Series n gives Sn(f, angle) = sum over the columns c<i>_<j> of c * (f - centre_ghz)^i * a_j, in kelvin, with f in GHz.',
    `With the incidence angle in degrees, a_0 = 1, a_1 = angle - ${PIVOT_EIA_DEG}, a_2 = a_1^2 and a_3 = max(0, angle - ${CORNER_EIA_DEG}).`,
    ...uses,
    `The categories are centred on ${axes.join(', ')}. Wind is at 10 m, in m/s; vapour and cloud are columns, in mm; SST is in Celsius.`,
    lookUp,
    filledFrom
      ? `Each category holds the mean over its share of ${filledFrom}; the column scenes counts them. Where that is 0, it holds its centre.`
      : 'Each category holds the model at its centre, so the column scenes is 0.',
    `Model: ${JSON.stringify({ ...model, tuning: model.tuning?.name })}`,
  ];
}
