import { spreadRows, takeRows } from '../../numerics/columns';
import { totalLength } from '../../numerics/tables';
import type { OceanState } from '../../state/retrieval/variables';

/** The finest classes of state. Vapour's grow with it, as its errors do. */
const CLASS = { sstC: 2, windMs: 2, rootVapourMm: 0.4 };
/** Small samples need wider classes to find one another. */
const WIDENINGS = [1, 1.5, 2];
const AMPLE_SHARE = 0.7;

/** Rows of each sample that are of one class of SST, wind and vapour. */
export interface StateClass {
  reference: number[];
  target: number[];
}

function classesAt(states: Record<keyof StateClass, OceanState>, widening: number): StateClass[] {
  const classes = new Map<number, StateClass>();
  for (const side of ['reference', 'target'] as const) {
    const { sstC, windMs, vapourMm } = states[side];
    for (let row = 0; row < sstC.length; row++) {
      const steps = [
        sstC[row] / CLASS.sstC,
        windMs[row] / CLASS.windMs,
        Math.sqrt(vapourMm[row]) / CLASS.rootVapourMm,
      ];
      const key = steps.reduce((sum, step) => 1000 * sum + Math.floor(step / widening), 0);
      const members = classes.get(key) ?? { reference: [], target: [] };
      members[side].push(row);
      classes.set(key, members);
    }
  }
  // A state that the reference rarely saw must not weigh much, however often the target saw it.
  const perReference = Math.max(1, states.target.sstC.length / states.reference.sstC.length);
  return [...classes.values()]
    .filter(({ reference, target }) => reference.length > 0 && target.length > 0)
    .map(({ reference, target }) => ({
      reference,
      target: Array.from(
        takeRows(target, spreadRows(target.length, Math.ceil(perReference * reference.length))),
      ),
    }));
}

/** The classes that both samples hold, each with as many of the target's rows as the reference's can answer for. */
export function likeStates(reference: OceanState, target: OceanState): StateClass[] {
  let classes: StateClass[] = [];
  for (const widening of WIDENINGS) {
    classes = classesAt({ reference, target }, widening);
    if (totalLength(classes.map((members) => members.target)) >= AMPLE_SHARE * target.sstC.length) break;
  }
  return classes;
}
