import type { AncillaryIndex } from '../state/ancillary';
import type { SwathSource } from '../swath/swath';

/** The user's answers to what a file leaves open. Plain JSON: it is stored with the file. */
export interface ReadOptions {
  /** The sensor's label, in place of what the file says. */
  sensor?: string;
}

export type FileContent =
  | { kind: 'swath'; source: SwathSource }
  | { kind: 'ancillary'; index: AncillaryIndex }
  | { kind: 'elements'; text: string };

export type OpenedFile = FileContent & {
  /** The format's name, as the docs list it. */
  format: string;
  warnings: string[];
};

/** What the page asks when a file can be read in more than one way. Plain JSON. */
export interface Question {
  /** The key of `ReadOptions` that answers it. */
  option: string;
  prompt: string;
  /** Absent when the answer is more than a choice, such as a mapping of columns. */
  choices?: { value: string; label: string }[];
  /** The first rows of a table, or the variables of a file; the first row is the header. */
  preview?: string[][];
}

/** A fault in a user's file. The message gives the cause and the remedy; the caller adds the file's name. */
export class FileError extends Error {
  constructor(
    message: string,
    readonly status: 'refused' | 'empty' = 'refused',
    readonly question?: Question,
  ) {
    super(message);
  }
}
