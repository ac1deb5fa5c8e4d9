/** What a script can tell a rejection by. Codes are only ever added to. */
export type ErrorCode =
  /** An unknown or invalid option or argument. */
  | 'bad-option'
  /** A file that cannot be read as it is. */
  | 'bad-file'
  /** No file, sensor, run or tuning has this id or name. */
  | 'not-found'
  /** The step needs files whose pixels are not in the store. */
  | 'files-needed'
  | 'no-match-ups'
  /** The pixels lack an SST, wind or vapour that the step needs. */
  | 'no-state'
  /** The data or the model cannot give what is asked. */
  | 'unsuitable'
  | 'too-large'
  /** Made by an earlier version, whose figures this one must not add to. */
  | 'earlier-version'
  | 'newer-version'
  | 'storage-full'
  | 'no-storage'
  | 'out-of-memory'
  | 'worker-failed'
  /** A fault in Tiepoint itself. */
  | 'bug';

/** The message gives the cause and the remedy. Programs go by `code` and `details`, which are plain data. */
export class TiepointError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: Record<string, unknown> = {},
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function hasCode(error: unknown, code: ErrorCode): error is TiepointError {
  return error instanceof TiepointError && error.code === code;
}

/** Anything that was not thrown on purpose is reported as a bug, with its own stack. */
export function asTiepointError(error: unknown): TiepointError {
  if (error instanceof TiepointError) return error;
  const cause = error instanceof Error ? error : new Error(String(error));
  const message = `This is a fault in Tiepoint, not in your files or settings (${cause.name}: ${cause.message}). Nothing stored is lost. Please report it.`;
  return Object.assign(new TiepointError('bug', message, {}, { cause }), { stack: cause.stack });
}
