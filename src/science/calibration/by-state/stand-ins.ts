/**
 * Boxes for two sensors that never meet. Each is a pixel of the target, beside what the reference would have read there:
 * the model's Tb for the reference's channels, plus the reference's mean residual over like states.
 */

import { SIDES, type Side } from '../../collocation/boxes';
import { filled, rowsWhere, takeRows } from '../../numerics/columns';
import { mean } from '../../numerics/moments';
import { mapColumns } from '../../numerics/nested-columns';
import type { TbColumns } from '../../state/retrieval/jacobian';
import { takeInput, type Estimation, type LegInput } from '../leg';
import { windsOf } from '../winds';
import { analysedState } from './analysed-state';
import { likeStates, type StateClass } from './like-states';
import { channelsWithValue, findingsByState, residualsOf, simulatedTbK, usesDirection } from './residuals';

export interface StandIns {
  input: LegInput;
  /** As `Findings` holds them. */
  referenceErrorsK: number[][];
}

function errorsByUnit(
  classes: StateClass[],
  residualsK: TbColumns,
  meansK: number[][],
  unit: Float64Array,
): number[][] {
  const total = classes.reduce((sum, { target }) => sum + target.length, 0);
  const errorsK = new Map<number, number[]>();
  residualsK.forEach((residualK, channel) => {
    const overallK = mean(residualK);
    classes.forEach(({ reference, target }, at) => {
      const rows = reference.filter((row) => !Number.isNaN(residualK[row]));
      // A mean of few lies nearer to them than the truth does, and that of one tells nothing of its error.
      const [centreK, widening] =
        rows.length > 1 ? [meansK[channel][at], Math.sqrt(rows.length / (rows.length - 1))] : [overallK, 1];
      for (const row of rows) {
        const ofUnit = errorsK.get(unit[row]) ?? residualsK.map(() => 0);
        ofUnit[channel] += (widening * (residualK[row] - centreK) * target.length) / total / rows.length;
        errorsK.set(unit[row], ofUnit);
      }
    });
  });
  return [...errorsK.values()];
}

function withResiduals(pixels: LegInput, estimation: Estimation): [LegInput, TbColumns] {
  const residualsK = residualsOf(pixels, estimation);
  const rows = rowsWhere(pixels.boxes.length, (row) => channelsWithValue(residualsK, row) > 0);
  return [takeInput(pixels, rows), residualsK.map((column) => takeRows(column, rows))];
}

export function standIns(both: Record<Side, LegInput>, estimation: Estimation): StandIns {
  const findings = findingsByState(SIDES.every((side) => usesDirection(both[side], estimation)));
  const [[referencePixels, referenceK], [targetPixels, targetK]] = SIDES.map((side) =>
    withResiduals({ ...both[side], findings }, estimation),
  );
  const [referenceState, targetState] = [referencePixels, targetPixels].map(
    (pixels) => analysedState(pixels, estimation).state,
  );
  const classes = likeStates(referenceState, targetState);
  const meansK = referenceK.map((residualK) =>
    classes.map(({ reference }) => mean(takeRows(residualK, reference))),
  );

  const members = classes
    .flatMap(({ reference, target }, ofClass) =>
      target.map((row, at) => ({
        row,
        ofClass,
        partner: reference[Math.floor(((at + 0.5) * reference.length) / target.length)],
      })),
    )
    .sort((a, b) => a.row - b.row);
  const [rows, partners] = [members.map(({ row }) => row), members.map(({ partner }) => partner)];
  const own = takeInput(targetPixels, rows);
  const seen = own.boxes.target;

  // One of the class's pixels lends its time, its angles and its bearing to the wind.
  const lent = mapColumns(referencePixels.boxes.reference, (column) => takeRows(column, partners));
  const [lentFromDeg, fromDeg] = [takeRows(windsOf(referencePixels).fromDeg, partners), windsOf(own).fromDeg];
  const viewing = {
    ...lent,
    fields: seen.fields,
    ascending: filled(rows.length, NaN),
    lookAzimuthDeg: lent.lookAzimuthDeg.map(
      (deg, box) => (deg - lentFromDeg[box] + fromDeg[box] + 720) % 360,
    ),
    pixels: Float64Array.from(members, ({ ofClass }) => classes[ofClass].reference.length),
  };
  const simulatedK = simulatedTbK({ ...own, boxes: { ...own.boxes, reference: viewing } }, estimation);
  const reference = {
    ...viewing,
    channels: lent.channels.map((channel, at) => ({
      ...channel,
      tbK: simulatedK[at].map((tbK, box) => tbK + meansK[at][members[box].ofClass]),
    })),
  };
  const target = {
    ...seen,
    channels: seen.channels.map((channel, at) => ({
      ...channel,
      tbK: channel.tbK.map((tbK, box) => tbK + 0 * targetK[at][rows[box]]),
    })),
  };
  return {
    input: { ...own, boxes: { ...own.boxes, reference, target } },
    referenceErrorsK: errorsByUnit(classes, referenceK, meansK, referencePixels.boxes.crossing),
  };
}
