/** What the correction does to crossings that it has never seen. Each fold is fitted afresh, the choice of terms included. */

import { takeRows } from '../../numerics/columns';
import { mean } from '../../numerics/moments';
import { finiteRows, groupRows } from '../resampling';
import { rootMeanSquare } from '../uncertainty/term';
import { numberedCrossings } from './crossing-model';
import type { Evidence } from './evidence';
import { fitFaults, tablesOverBoxes } from './joint-fit';
import { tableAt, type CorrectionTable } from './tables';

const MAX_FOLDS = 6;
/** A fit takes two crossings, and one is left out. */
export const MIN_CROSSINGS = 3;

export interface Scores {
  /** Of ΔTb over the boxes. */
  meanK: number;
  rmsK: number;
  /** Of its means by scan position, about their own mean. */
  scanRmsK: number;
}

export interface ChannelCheck {
  channel: string;
  /** The boxes, every one judged by a fit without its crossing. */
  n: number;
  before: Scores;
  /** With the other crossings' mean alone, and with the whole correction. */
  afterMean: Scores;
  after: Scores;
}

export interface HeldOutCheck {
  crossings: number;
  folds: number;
  /** Empty with fewer than three crossings. */
  channels: ChannelCheck[];
}

export function checkHeldOut(evidence: Evidence, progress: (fraction: number) => void): HeldOutCheck {
  const { leg, cells, departuresK } = evidence;
  const crossings = numberedCrossings(leg.boxes.crossing);
  if (crossings.count < MIN_CROSSINGS) return { crossings: crossings.count, folds: 0, channels: [] };
  const folds = Math.min(MAX_FOLDS, crossings.count);
  const foldOf = new Map(Array.from(leg.boxes.crossing, (id, box) => [id, crossings.of[box] % folds]));
  const fits = Array.from({ length: folds }, (_, fold) => {
    progress(fold / folds);
    return fitFaults(evidence, (crossing) => foldOf.get(crossing) !== fold);
  });
  const byPosition = [...groupRows([...cells.box.keys()], (cell) => cells.position[cell]).values()];
  const channels = leg.channels.flatMap(({ name, deltaK }, channel): ChannelCheck[] => {
    const ofFolds = fits.map((fit) => fit.channels.find((one) => one.channel === channel));
    const rows = finiteRows(deltaK).filter((box) => ofFolds[crossings.of[box] % folds]);
    if (rows.length === 0) return [];
    const score = (tablesOf: (fit: NonNullable<(typeof ofFolds)[number]>) => CorrectionTable[]): Scores => {
      const tables = ofFolds.map((fit) => (fit ? tablesOf(fit) : []));
      const less = (some: CorrectionTable[][]): Float64Array => {
        const addedK = some.map((ofFold) => tablesOverBoxes(evidence, channel, ofFold));
        return deltaK.map((valueK, box) =>
          ofFolds[crossings.of[box] % folds] ? valueK - addedK[crossings.of[box] % folds][box] : NaN,
        );
      };
      const [leftK, withScanK] = [
        less(tables),
        less(tables.map((ofFold) => ofFold.filter(({ by }) => by !== 'scanPosition'))),
      ];
      const scans = tables.map((ofFold) => ofFold.find(({ by }) => by === 'scanPosition'));
      const profileK = byPosition.map((members) => {
        let [sumK, pairs] = [0, 0];
        for (const cell of members) {
          const [box, scan] = [cells.box[cell], scans[crossings.of[cells.box[cell]] % folds]];
          const valueK =
            withScanK[box] + departuresK[channel][cell] - (scan ? tableAt(scan, cells.position[cell]) : 0);
          if (!Number.isNaN(valueK))
            [sumK, pairs] = [sumK + cells.pairs[cell] * valueK, pairs + cells.pairs[cell]];
        }
        return sumK / pairs;
      });
      const [boxesK, middleK] = [takeRows(leftK, rows), mean(profileK)];
      return {
        meanK: mean(boxesK),
        rmsK: Math.sqrt(mean(boxesK.map((valueK) => valueK ** 2))),
        scanRmsK: profileK.length > 0 ? rootMeanSquare(profileK.map((valueK) => valueK - middleK)) : NaN,
      };
    };
    return [
      {
        channel: name,
        n: rows.length,
        before: score(() => []),
        afterMean: score(({ meanDeltaK }) => [{ by: 'sceneTb', at: [0], deltaK: [meanDeltaK] }]),
        after: score(({ correction }) => correction.tables),
      },
    ];
  });
  return { crossings: crossings.count, folds, channels };
}
