import { gridKey, gridSpacingDeg, type Demand, type Grid, type LoadedField } from './field';
import { compareText } from './series';
import { nearestNode, stencilAt } from './stencil';

export type LandTest = (latDeg: number, lonDeg: number) => boolean;

export function nodePosition({ latDeg, lonDeg }: Grid, node: number): [latDeg: number, lonDeg: number] {
  return [latDeg[Math.floor(node / lonDeg.length)], lonDeg[node % lonDeg.length]];
}

/**
 * Says which nodes of a field's grid are land, by the best evidence among `fields`: a land field on that grid,
 * the gaps in the same producer's SST, or a land field on another grid. Undefined if there is none.
 */
export async function landNodes(
  of: LoadedField,
  fields: LoadedField[],
  demand?: Demand,
): Promise<((node: number) => boolean) | undefined> {
  const key = gridKey(of.grid);
  const isOwn = (field: LoadedField): boolean => field.producer === of.producer;
  const masks = fields
    .filter(({ quantity }) => quantity === 'landFraction' || quantity === 'sstC')
    .sort(
      (a, b) =>
        Number(isOwn(b)) - Number(isOwn(a)) ||
        gridSpacingDeg(a.grid) - gridSpacingDeg(b.grid) ||
        compareText(a.file.id, b.file.id),
    );
  const land = masks.filter(({ quantity }) => quantity === 'landFraction');
  const onGrid = (field: LoadedField): boolean => gridKey(field.grid) === key;
  const mask = land.find(onGrid) ?? masks.find((field) => isOwn(field) && onGrid(field)) ?? land[0];
  if (!mask) return undefined;
  const values = await (onGrid(mask) ? mask.read(demand, true) : mask.read());
  if (mask.quantity === 'sstC') return (node) => Number.isNaN(values[node]);
  if (onGrid(mask)) return (node) => values[node] >= 0.5;
  return (node) => {
    const stencil = stencilAt(mask.grid, ...nodePosition(of.grid, node));
    return stencil !== undefined && values[nearestNode(stencil)] >= 0.5;
  };
}
