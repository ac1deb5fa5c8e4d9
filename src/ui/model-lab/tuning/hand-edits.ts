import * as v from 'valibot';
import { modelChanges } from '../../../science/analysis/setting-changes';
import type { Model } from '../../../science/physics/model';
import type { Corrections } from '../../../science/physics/tuning/tuning';
import { CORRECTIONS } from '../../../science/physics/tuning/tuning-file';
import { currentRoute, navigate } from '../../kit/route';
import { paramChanges, readParams } from '../../kit/url-state';

/** What a set of coefficients is judged on, and starts from. */
export interface Subject {
  sensor: string;
  model: Model;
}

export interface HandEdit extends Subject {
  corrections: Corrections;
}

const NONE = { edits: [] as HandEdit[] };
const HAND_EDIT = v.object({ sensor: v.string(), model: v.looseObject({}), corrections: CORRECTIONS });

export const sameSubject = (a: Subject, b: Subject): boolean =>
  a.sensor === b.sensor && modelChanges(a.model, b.model).length === 0;

/** Coefficients that were set by hand and are not saved. They stay in the address until saved or discarded. */
export function handEdits(): HandEdit[] {
  return readParams('tuning', NONE).edits.filter((edit) => v.is(HAND_EDIT, edit));
}

/** With no `corrections`, the subject's edit is dropped. */
export function setHandEdit({ sensor, model }: Subject, corrections?: Corrections): void {
  const others = handEdits().filter((edit) => !sameSubject(edit, { sensor, model }));
  const edits = corrections ? [...others, { sensor, model, corrections }] : others;
  navigate(currentRoute().view, paramChanges('tuning', NONE, { edits }));
}
