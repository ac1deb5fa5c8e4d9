import type { OpenedFile } from './reader';
import type { SwathSource } from '../../science/swath/swath';

export interface Format {
  name: string;
  recognisedBy: string;
  /** False where the reader follows the published layout and has met only files made to that layout. */
  triedOnRealFile: boolean;
}

/** The table in docs/formats.md is generated from this. */
export const FORMAT = {
  pps1c: {
    name: 'NASA PPS Level 1C',
    recognisedBy: 'HDF5 with AlgorithmID 1C... in FileHeader, up to V07',
    triedOnRealFile: true,
  },
  pps1b: {
    name: 'NASA PPS Level 1B',
    recognisedBy: 'HDF5 with AlgorithmID 1BTMI or 1BGMI in FileHeader, up to V07',
    triedOnRealFile: true,
  },
  pps1cr: {
    name: 'NASA PPS Level 1C-R',
    recognisedBy: 'As Level 1C, with 1C-R in the FileName of its header',
    triedOnRealFile: false,
  },
  ppsV08: {
    name: 'NASA PPS V08',
    recognisedBy: 'As Level 1C or 1B, in netCDF-4, with ProductVersion V08 or later',
    triedOnRealFile: false,
  },
  trmm1b11: {
    name: 'TRMM TMI 1B11, version 7',
    recognisedBy: 'HDF4 with AlgorithmID 1B11 in FileHeader',
    triedOnRealFile: false,
  },
  amsrL2a: {
    name: 'AMSR-E or AMSR Level 2A',
    recognisedBy: 'HDF4 with Low_Res_Swath and fields such as 36.5V_Res.4_TB_(not-resampled)',
    triedOnRealFile: false,
  },
  jaxaL1b: {
    name: 'JAXA AMSR2 or AMSR-E Level 1B',
    recognisedBy: 'HDF5 with datasets such as Brightness Temperature (36.5GHz,V)',
    triedOnRealFile: false,
  },
  jaxaL1r: {
    name: 'JAXA AMSR2 or AMSR-E Level 1R',
    recognisedBy: 'HDF5 with datasets such as Brightness Temperature (res23,36.5GHz,V)',
    triedOnRealFile: false,
  },
  amsr3: {
    name: 'JAXA AMSR3 Level 1B or 1R',
    recognisedBy: 'netCDF-4 with ScanTimeTAI93 and variables such as Tb_Ch36V or Tb_FOV36Ch36V_P89o',
    triedOnRealFile: false,
  },
  csuSsmi: {
    name: 'CSU SSM/I FCDR',
    recognisedBy: 'netCDF-4 with lat_lores and variables such as fcdr_tb19v',
    triedOnRealFile: true,
  },
  windsatIdr: {
    name: 'WindSat .idr37',
    recognisedBy: 'Big-endian 72-byte records with likely times and positions',
    triedOnRealFile: false,
  },
  csv: {
    name: 'CSV',
    recognisedBy: 'Delimited text with columns of time, position and Tb',
    triedOnRealFile: true,
  },
  arrow: {
    name: 'Arrow',
    recognisedBy: 'An IPC file or stream (Feather 2) with the columns of the CSV',
    triedOnRealFile: true,
  },
  parquet: {
    name: 'Parquet',
    recognisedBy: 'The mark PAR1, and the columns of the CSV',
    triedOnRealFile: true,
  },
  mapped: {
    name: 'Mapped HDF5 or netCDF swath',
    recognisedBy:
      'Any other HDF5 or netCDF file. You say which variable is which, unless its names or attributes do',
    triedOnRealFile: true,
  },
  elements: {
    name: 'Two-line elements',
    recognisedBy: 'Pairs of lines that start with 1 and 2, with or without names',
    triedOnRealFile: true,
  },
  omm: {
    name: 'OMM elements',
    recognisedBy: 'CSV, JSON, XML or KVN with the keys EPOCH and MEAN_MOTION',
    triedOnRealFile: false,
  },
} satisfies Record<string, Format>;

/** Adds the warning that goes with a reader that has never met a real file. */
export function formatWarnings({ name, triedOnRealFile }: Format, warnings: string[]): string[] {
  const untried = `The reader for ${name} follows the published layout and has never been tried on a real file. Check some values against another tool.`;
  return triedOnRealFile ? warnings : [...warnings, untried];
}

export function openedSwath(format: Format, source: SwathSource, warnings: string[]): OpenedFile {
  return { kind: 'swath', source, format: format.name, warnings: formatWarnings(format, warnings) };
}
