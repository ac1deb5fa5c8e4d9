import type { Column, Table } from '../../numerics/columns';
import { recentValues } from '../../numerics/recent-values';
import type { ResolvedModel } from '../../physics/model';
import type { Scenes } from '../../physics/scenes';
import { simulateTb } from '../../physics/simulate';
import { PIVOT_EIA_DEG } from '../coverage';
import type { TableCache } from '../predictor';
import { categoryCentres, DEFAULT_GRID } from './categories';
import { segmentCentreGhz, segmentName, segmentNodesGhz, type Segment } from './segments';
import { powersOf, taylorWeights, weightedSum } from './series';

/** Raise this when the grid, the nodes or the meaning of a coefficient changes. */
const TABLE_VERSION = 1;

/** Near the Chebyshev points of 49–57°. */
const ANGLE_NODES_DEG = [49.5, PIVOT_EIA_DEG, 56.5];
export const ANGLE_TERMS = ANGLE_NODES_DEG.length;
const ANGLE_WEIGHTS = taylorWeights(ANGLE_NODES_DEG, ANGLE_TERMS - 1, PIVOT_EIA_DEG);

/** Columns [j][i], a row per scene, such that Tb = Σ c (f − the segment's centre)^i (θ − 53.2°)^j. */
export type Coefficients = Column[][];

export function coefficientName(frequencyPower: number, anglePower: number): string {
  return `c${frequencyPower}_${anglePower}`;
}

/** The coefficients of each segment, fitted to each scene's own atmosphere and sea. */
export function fitSegments(segments: Segment[], scenes: Scenes, model: ResolvedModel): Coefficients[] {
  const views = segments.flatMap((segment) =>
    segmentNodesGhz(segment).flatMap((ghz) =>
      ANGLE_NODES_DEG.map((eiaDeg) => ({ ghz, pol: segment.pol, eiaDeg })),
    ),
  );
  const tb = simulateTb(views, scenes, model);
  return segments.map((segment) => {
    const nodes = segmentNodesGhz(segment);
    const byNode = nodes.map(() => tb.splice(0, ANGLE_TERMS));
    const frequencyWeights = taylorWeights(nodes, nodes.length - 1, segmentCentreGhz(segment));
    return ANGLE_WEIGHTS.map((angleWeights) => {
      const spectrum = byNode.map((byAngle) => weightedSum(angleWeights, byAngle));
      return frequencyWeights.map((weights) => weightedSum(weights, spectrum));
    });
  });
}

/** The segment's series re-expanded at `ghz`: Tb at 53.2°, then its first and second angle coefficients. */
export function angleSeriesAt(ghz: number, segment: Segment, coefficients: Coefficients): Float64Array[] {
  const powers = powersOf(ghz - segmentCentreGhz(segment), coefficients[0].length - 1);
  return coefficients.map((columns) => weightedSum(powers, columns));
}

function buildTable(segment: Segment, model: ResolvedModel): Table {
  const [coefficients] = fitSegments([segment], categoryCentres(DEFAULT_GRID), model);
  return Object.fromEntries(
    coefficients.flatMap((columns, j) =>
      columns.map((column, i) => [coefficientName(i, j), new Float32Array(column)]),
    ),
  );
}

/** A table is 0.6 MB, and a pair of sensors needs about ten. */
const remembered = recentValues<Promise<Table>>(60);

/** A segment's coefficients at the centres of all categories. */
export async function segmentTable(
  segment: Segment,
  model: ResolvedModel,
  cache: TableCache,
): Promise<Coefficients> {
  const key = `taylor/${TABLE_VERSION}/${segmentName(segment)}/${JSON.stringify(model)}`;
  const table = await remembered(key, () => cache(key, () => buildTable(segment, model)));
  return ANGLE_WEIGHTS.map((_, j) => segmentNodesGhz(segment).map((_, i) => table[coefficientName(i, j)]));
}
