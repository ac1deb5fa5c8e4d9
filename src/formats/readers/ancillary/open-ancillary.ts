import type { Content } from '../../content';
import type { ReadOptions } from '../../read-options';
import type { ArrayFile } from '../array-file';
import { readBytes } from '../bytes';
import { formatWarnings } from '../formats';
import { openArrayFile } from '../open-array-file';
import type { OpenedFile } from '../reader';
import { roleOf } from '../table/column-roles';
import { openDelimited } from '../table/delimited/open-delimited';
import { openGprof } from './gprof';
import { findMessage, MAX_GAP_BYTES } from './grib/messages';
import { openGrib } from './grib/open-grib';
import { findAxes } from './netcdf/axes';
import { openGrids } from './netcdf/open-grids';
import type { OpenedSource } from './opened-source';
import { openBytemap } from './rss/bytemap';
import { openRssNetcdf } from './rss/netcdf-maps';
import { measuredBy } from './tables/columns';
import { isIdName, openProfileTable } from './tables/profile-table';
import { openAtlasText, openSalinityTable } from './tables/salinity-table';

/** The source then owns the file. */
function openArrays(file: ArrayFile, name: string): OpenedSource | undefined {
  let opened: OpenedSource | undefined;
  try {
    const axes = findAxes(file);
    opened = axes ? (openRssNetcdf(file, axes, name) ?? openGrids(file, axes, name)) : openGprof(file);
    return opened && { ...opened, close: file.close };
  } finally {
    if (!opened) file.close();
  }
}

async function openTable(
  blob: Content,
  name: string,
  options: ReadOptions,
): Promise<OpenedSource | undefined> {
  const table = await openDelimited(
    blob,
    (title) => isIdName(title) || Boolean(measuredBy(title) ?? roleOf(title)),
  );
  if (!table) return undefined;
  return (await openSalinityTable(table, name, options)) ?? openProfileTable(table, options);
}

/** Undefined if the file is not ancillary. The caller closes the source. */
export async function openAncillary(
  blob: Content,
  name: string,
  options: ReadOptions = {},
): Promise<OpenedSource | undefined> {
  const file = await openArrayFile(blob);
  if (file) return openArrays(file, name);
  if (findMessage(await readBytes(blob, 0, MAX_GAP_BYTES)) >= 0) return openGrib(blob);
  return (
    (await openBytemap(blob, name)) ?? (await openAtlasText(blob, name)) ?? openTable(blob, name, options)
  );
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
  return { kind: 'ancillary', format: format.name, index, warnings: formatWarnings(format, warnings) };
}
