import type { ArrayFile } from './array-file';
import { hasMark, readBytes } from './bytes';
import type { Content } from '../content';
import { openHdf5 } from './hdf5';
import { superblockStart } from './hdf5-superblock';
import { FileError } from './reader';

/** HDF5, HDF4, netCDF-4 or classic netCDF; undefined for any other file. The caller closes it. */
export async function openArrayFile(blob: Content): Promise<ArrayFile | undefined> {
  const head = await readBytes(blob, 0, 4096);
  if (superblockStart(head) !== undefined) return openHdf5(blob);
  if (hasMark(head, '\x0e\x03\x13\x01')) return (await import('./hdf4/open-hdf4')).openHdf4(blob);
  if (hasMark(head, 'CDF\x05')) {
    throw new FileError(
      'This is netCDF with 64-bit data (CDF-5), which is not read. Convert it: nccopy -k nc4.',
    );
  }
  if (!hasMark(head, 'CDF\x01') && !hasMark(head, 'CDF\x02')) return undefined;
  return (await import('./netcdf-classic')).openClassicNetcdf(blob);
}
