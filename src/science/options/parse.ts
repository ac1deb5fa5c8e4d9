import * as v from 'valibot';
import { TiepointError } from '../errors';
import { isRecord, type Schema } from './schema';

function nameOf(root: string, { path }: v.GenericIssue): string {
  const steps = (path ?? []).map(({ key }) =>
    /^[A-Za-z]\w*$/.test(String(key)) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  return (root + steps.join('')).replace(/^\./, '');
}

function describe(name: string, { type, input, message }: v.GenericIssue): string {
  if (type === 'strict_object')
    return `There is no option ${name}. ${message ? `Choose from: ${message}.` : 'This call takes none.'}`;
  // A check on a whole object says what it must do.
  if (type === 'check' && isRecord(input)) return `${name} must ${message}.`;
  const shown = typeof input === 'string' ? JSON.stringify(input.slice(0, 60)) : String(input);
  const isShown = ['string', 'number', 'boolean'].includes(typeof input);
  return `Set ${name || 'the options'} to ${message}${isShown ? `, not ${shown}` : ''}.`;
}

export function badOption(option: string, message: string): TiepointError {
  return new TiepointError('bad-option', message, { option });
}

/** The checked value, with its defaults filled in. `name` is what the user calls it. */
export function parse<Output>(schema: Schema<unknown, Output>, given: unknown, name = ''): Output {
  const result = v.safeParse(schema, given, { abortPipeEarly: true });
  if (result.success) return result.output;
  // A misspelt name explains why the right one is missing.
  const issue = result.issues.find(({ type }) => type === 'strict_object') ?? result.issues[0];
  const option = nameOf(name, issue);
  throw badOption(option, describe(option, issue));
}
