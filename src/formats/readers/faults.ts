import { asTiepointError, TiepointError } from '../../science/errors';
import { FileError } from './reader';

// Whose fault a failure is. It is told by where it was thrown and by its class, never by its wording.

const isUnreadable = (error: unknown): boolean =>
  error instanceof DOMException && ['NotReadableError', 'NotFoundError'].includes(error.name);

/** What to tell the user of anything that reading a file throws. */
export function asReadError(error: unknown): TiepointError {
  return isUnreadable(error)
    ? new FileError('The browser could not read the file: it has moved or changed. Drop it again.')
    : asTiepointError(error);
}

/** For what a library throws on a file's bytes. Catch around its call alone, or our own bugs pass for damage. */
export function asDamage(error: unknown, message: string): TiepointError {
  return error instanceof TiepointError || isUnreadable(error) ? asReadError(error) : new FileError(message);
}

/** An array whose length comes from a file. */
export function allocate<T>(Storage: new (length: number) => T, length: number): T {
  try {
    return new Storage(length);
  } catch (error) {
    if (!(length >= 0)) throw error;
    throw new TiepointError(
      'out-of-memory',
      'The file does not fit in memory. Split it into one file per orbit.',
    );
  }
}
