import { TiepointError } from '../../science/errors';
import type { AncillaryIndex } from '../../science/state/ancillary';
import type { SwathInfo, SwathSource } from '../../science/swath/swath';
import type { SensorDefinition } from '../../science/sensors/definition';
import type { HowRead } from '../how-read';
import type { Question, ReadOptions } from '../read-options';

export interface OpenOptions extends ReadOptions {
  /** The file is known to hold data, so none is decoded to make sure. */
  reopening?: boolean;
  /** The user's own sensors. */
  definitions?: SensorDefinition[];
}

export type FileContent =
  | { kind: 'swath'; source: SwathSource }
  | { kind: 'ancillary'; index: AncillaryIndex }
  | { kind: 'elements'; text: string };

export type OpenedFile = FileContent & {
  /** The format's name, as the docs list it. */
  format: string;
  warnings: string[];
  howRead?: HowRead;
};

/** A fault in a user's file. The message gives the cause and the remedy; the caller adds the file's name. */
export class FileError extends TiepointError {
  /** The sensor and channels of a swath that is `empty`. */
  swath?: SwathInfo;

  constructor(
    message: string,
    readonly status: 'refused' | 'empty' = 'refused',
    readonly question?: Question,
  ) {
    super('bad-file', message);
  }
}

export function emptySwath(message: string, swath: SwathInfo): FileError {
  return Object.assign(new FileError(message, 'empty'), { swath });
}

/** A refusal that the page turns into a question, and that tells a script which option to pass. */
export function ask(cause: string, question: Question): FileError {
  const values = question.choices?.map(({ value }) => `'${value}'`) ?? [];
  const some = values.length > 3 ? `, such as ${values[0]}` : values.length ? `: ${values.join(' or ')}` : '';
  const shape = question.sources ? ", such as { lat: 'Y', 'tb_19.35V': 'T1' }" : some;
  const remedy = `Answer on the Files page, or pass the option ${question.option}${shape}.`;
  return new FileError(`${cause} ${remedy}`, 'refused', question);
}
