import type { Table } from '../../numerics/columns';
import { recentValues } from '../../numerics/recent-values';
import type { ResolvedModel } from '../../physics/model';
import { simulateTbAtWinds } from '../../physics/simulate';
import type { TableCache } from '../predictor';
import { ANGLE_WEIGHTS } from './angle-terms';
import { CATEGORY_COUNT, categoryCentres, DEFAULT_GRID, levelValues } from './categories';
import { segmentName, segmentNodesGhz, segmentSeries, type Segment } from './segments';
import { coefficientName, fitEach, namedCoefficients, type Coefficients, type Series } from './series';

/** Raise this when the grid, the nodes or the meaning of a coefficient changes. */
const TABLE_VERSION = 1;

export function tableKey(segment: Segment, model: ResolvedModel): string {
  return `taylor/${TABLE_VERSION}/${segmentName(segment)}/${JSON.stringify(model)}`;
}

/** A segment's coefficients at the centres of all categories. V and H share most of the model's work. */
export function buildTable(segment: Segment, model: ResolvedModel): Table {
  const series = [segmentSeries(segment, 'V'), segmentSeries(segment, 'H')];
  const channels = series.flatMap(({ nodes }) => nodes);
  const [wind] = DEFAULT_GRID;
  const calm = Uint32Array.from({ length: CATEGORY_COUNT / wind.levels }, (_, category) => category);
  const table: Table = {};
  simulateTbAtWinds(
    { channels, scenes: categoryCentres(DEFAULT_GRID, calm), model },
    levelValues(wind),
    (first, tb) =>
      fitEach(series, tb).forEach((coefficients, at) => {
        for (const [name, column] of namedCoefficients(coefficients))
          (table[series[at].pol + name] ??= new Float32Array(CATEGORY_COUNT)).set(column, first);
      }),
  );
  return table;
}

/** A table is 1.7 MB, and a pair of sensors needs about seven. */
const remembered = recentValues<Promise<Table>>(24);

export async function tabulatedCoefficients(
  series: Series,
  model: ResolvedModel,
  cache: TableCache = async (_, compute) => compute(),
): Promise<Coefficients> {
  const key = tableKey(series, model);
  const table = await remembered(key, () => cache(key, () => buildTable(series, model)));
  return ANGLE_WEIGHTS.map((_, j) =>
    segmentNodesGhz(series).map((_, i) => table[series.pol + coefficientName(i, j)]),
  );
}
