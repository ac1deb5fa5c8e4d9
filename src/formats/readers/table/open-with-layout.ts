import type { HowRead } from '../../how-read';
import type { SwathSource } from '../../../science/swath/swath';
import { openedSwath, type Format } from '../formats';
import { FileError, type OpenedFile } from '../reader';
import type { Reading } from './unit-conversion';

/** Opens a table or a mapped file, and marks both its swath and its questions with the layout that they belong to. */
export async function openWithLayout(
  format: Format,
  { layout, sources }: Pick<HowRead, 'layout' | 'sources'>,
  reading: Reading,
  read: () => Promise<SwathSource>,
): Promise<OpenedFile> {
  try {
    const source = await read();
    const howRead = { layout, sources, channels: [], ...reading.found };
    return { ...openedSwath(format, source, reading.warnings), howRead };
  } catch (error) {
    if (error instanceof FileError && error.question) error.question.remember = layout;
    throw error;
  }
}
