import { readBytes } from '../bytes';
import type { OpenedFile } from '../reader';
import { findMessage, MAX_GAP_BYTES } from './grib/messages';
import { openGrib } from './grib/open-grib';
import type { OpenedSource } from './opened-source';

/** Undefined if the file is not ancillary. */
export async function openAncillary(blob: Blob): Promise<OpenedSource | undefined> {
  return findMessage(await readBytes(blob, 0, MAX_GAP_BYTES)) >= 0 ? openGrib(blob) : undefined;
}

/** Checks a file that is being added, and closes it. */
export async function asOpenedFile({
  format,
  index,
  warnings,
  check,
  close,
}: OpenedSource): Promise<OpenedFile> {
  try {
    await check?.();
  } finally {
    close?.();
  }
  const untried = `The reader for ${format.name} has never been tried on a real file. Check the values it gives.`;
  return {
    kind: 'ancillary',
    format: format.name,
    index,
    warnings: format.triedOnRealFile ? warnings : [...warnings, untried],
  };
}
