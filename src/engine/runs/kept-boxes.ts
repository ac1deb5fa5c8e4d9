/** A long campaign's boxes are screened a stretch at a time, so that only those kept are ever in memory together. */

import { takeAncillary, type LegInput } from '../../science/calibration/leg';
import type { RunSettings } from '../../science/calibration/settings';
import { screenBoxes } from '../../science/collocation/box-screen';
import { takeBoxes, type Boxes } from '../../science/collocation/boxes';
import { joinBoxes } from '../../science/collocation/join-boxes';
import { rowsWhere } from '../../science/numerics/columns';
import { combineColumns, mapColumns } from '../../science/numerics/nested-columns';
import { concatenate } from '../../science/numerics/tables';
import type { AncillarySample } from '../../science/state/ancillary';
import { boxStretches, type BoxPlan } from './leg-boxes';
import { pointsOf, type BoxPoints } from './screened-boxes';

/** Of every box of a leg, kept or not. */
export interface Screening extends Pick<AncillarySample, 'coverage' | 'warnings'> {
  verdicts: Uint8Array;
  pairs: number;
}

/** Undefined if the leg has no box. */
export async function legPoints(plan: BoxPlan): Promise<BoxPoints | undefined> {
  const parts: BoxPoints[] = [];
  // A view would keep its whole stretch in memory.
  for await (const boxes of boxStretches(plan))
    parts.push(mapColumns(pointsOf(boxes), (column) => column.slice()));
  return parts.length > 0 ? combineColumns(parts, concatenate) : undefined;
}

/** Without a copy, for boxes that nothing else will read again. `rows` must rise. */
export function shrinkBoxes(boxes: Boxes, rows: Uint32Array): Boxes {
  const shrunk = mapColumns(boxes, (column) => {
    for (let at = 0; at < rows.length; at++) column[at] = column[rows[at]];
    return column.subarray(0, rows.length);
  });
  return { ...shrunk, length: rows.length };
}

/** `ancillary` is at the leg's points. */
export async function keptBoxes(
  plan: BoxPlan,
  ancillary: AncillarySample,
  { screens, matching }: RunSettings,
): Promise<{ input: LegInput; screening: Screening }> {
  const [kept, judged]: [Boxes[], Uint8Array[]] = [[], []];
  let [first, pairs] = [0, 0];
  for await (const boxes of boxStretches(plan)) {
    const fields = mapColumns(ancillary.values, (column) => column.subarray(first, first + boxes.length));
    const verdicts = screenBoxes(boxes, fields, screens, matching);
    judged.push(verdicts);
    kept.push(
      takeBoxes(
        boxes,
        rowsWhere(boxes.length, (box) => verdicts[box] === 0),
      ),
    );
    first += boxes.length;
    pairs += boxes.pairs.reduce((sum, count) => sum + count, 0);
  }
  const verdicts = concatenate(judged);
  const rows = rowsWhere(first, (box) => verdicts[box] === 0);
  const input = { boxes: joinBoxes(kept), ancillary: takeAncillary(ancillary, rows) };
  return {
    input,
    screening: { verdicts, pairs, coverage: ancillary.coverage, warnings: ancillary.warnings },
  };
}
