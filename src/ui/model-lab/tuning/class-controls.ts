import { html, type TemplateResult } from 'lit';
import { CLASS_VARIABLES, parseClasses } from '../../../science/physics/tuning/classes';
import { choicesOf, type ValueEvent } from '../../kit';

const ANY = 'LMH';

function classNames({ low, high, unit }: (typeof CLASS_VARIABLES)[number]): Record<string, string> {
  return {
    [ANY]: 'Any',
    L: `Up to ${low} ${unit}`,
    M: `${low} to ${high} ${unit}`,
    H: `From ${high} ${unit}`,
    LM: `Under ${high} ${unit}`,
    MH: `Over ${low} ${unit}`,
    LH: `Not ${low} to ${high} ${unit}`,
  };
}

/** A damaged link shows as no choice, beside the evaluation's own complaint. */
function lettersOf(notation: string): string[] {
  try {
    return parseClasses(notation);
  } catch {
    return CLASS_VARIABLES.map(() => ANY);
  }
}

const notationOf = (letters: string[]): string =>
  letters.map((own) => (own === ANY ? 'X' : own.length > 1 ? `(${own})` : own)).join('');

export function describeClasses(notation: string): string {
  const letters = lettersOf(notation);
  return CLASS_VARIABLES.flatMap((variable, at) =>
    letters[at] === ANY ? [] : `${variable.label}: ${classNames(variable)[letters[at]]}`,
  ).join('; ');
}

/** A list for each variable. The address keeps the dissertation's notation. */
export function classControls(notation: string, change: (notation: string) => void): TemplateResult[] {
  const letters = lettersOf(notation);
  return CLASS_VARIABLES.map(
    (variable, at) =>
      html`<tp-select
        label=${variable.label}
        .options=${choicesOf(classNames(variable))}
        .value=${letters[at]}
        @value=${({ detail }: ValueEvent<string>) => change(notationOf(letters.with(at, detail)))}
      ></tp-select>`,
  );
}
