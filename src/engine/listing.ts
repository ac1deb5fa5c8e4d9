/** What has changed in the workspace. */
export type Topic = 'files' | 'runs' | 'tunings';

/** One line of a list of calls. The call is the export of `load` that has the line's name. */
export interface Listing {
  load(): Promise<object>;
  /** Shown, with progress and a Cancel button, while it runs. A call without it is short, and goes first in the queue. */
  doing?: string;
  /** `adds`: calls that need the files wait for it. `needs`: it waits until no file is being added. */
  files?: 'adds' | 'needs';
  /** Announced when it has succeeded. */
  changes?: Topic[];
}
