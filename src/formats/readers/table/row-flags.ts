import { formatCount } from '../limits';
import { applyQualityCodes } from '../quality-codes';

/** Applies a `quality` column, and says what it did, since a table may mean other codes by that name. */
export function qualityFlags(
  codes: Float64Array,
  name: string,
  tbK: Float32Array[],
  warnings: string[],
): Uint8Array {
  let [bad, flagged, good] = [0, 0, 0];
  for (const code of codes) {
    if (code < 0) bad++;
    else if (code > 0) flagged++;
    else if (code === 0) good++;
  }
  if (bad + flagged > 0) {
    warnings.push(
      `${name} is read as NASA's Level 1C codes: good (0) in ${formatCount(good)} of the rows, flagged (above 0) in ${formatCount(flagged)} and bad (below 0) in ${formatCount(bad)}. If it means something else, rename the column.`,
    );
  } else if (good === 0)
    warnings.push(`${name} holds no numbers, so it is ignored. Write 0 for good and -1 for bad.`);
  return applyQualityCodes(codes, tbK);
}

/** Every flag that any of the columns sets. */
export function joinFlags(rowCount: number, columns: (ArrayLike<number> | undefined)[]): Uint8Array {
  const flags = new Uint8Array(rowCount);
  for (const column of columns)
    if (column) for (let row = 0; row < rowCount; row++) flags[row] |= column[row];
  return flags;
}
