import type { Format } from '../formats';

export const FORMAT = {
  grib2: {
    name: 'GRIB2 (GDAS, GFS, ERA5)',
    recognisedBy: 'The mark GRIB, edition 2',
    triedOnRealFile: true,
  },
  grib1: {
    name: 'GRIB1 (GDAS, ERA5)',
    recognisedBy: 'The mark GRIB, edition 1',
    triedOnRealFile: true,
  },
  era5: {
    name: 'ERA5 or other gridded netCDF',
    recognisedBy: 'Latitude and longitude axes, and variables such as sst, u10, tcwv, t and q',
    triedOnRealFile: true,
  },
  merra2: {
    name: 'MERRA-2',
    recognisedBy: 'Gridded netCDF with MERRA in its title, or variables such as TQV, U10M and QV',
    triedOnRealFile: false,
  },
  oisst: {
    name: 'OISST',
    recognisedBy: 'Gridded netCDF with sst, and OISST or OI-V2 in its title',
    triedOnRealFile: true,
  },
  woa: {
    name: 'World Ocean Atlas netCDF',
    recognisedBy: 'Gridded netCDF with s_an',
    triedOnRealFile: false,
  },
  woaText: {
    name: 'World Ocean Atlas CSV',
    recognisedBy: 'Its comment line, COMMA SEPARATED LATITUDE, LONGITUDE, AND VALUES AT DEPTHS',
    triedOnRealFile: false,
  },
  salinityTable: {
    name: 'Salinity CSV',
    recognisedBy: 'Columns of latitude, longitude and salinity, and no Tb',
    triedOnRealFile: true,
  },
  rssNetcdf: {
    name: 'RSS daily map, netCDF version 7',
    recognisedBy: 'Gridded netCDF with sst_dtime',
    triedOnRealFile: true,
  },
  rssNetcdfV8: {
    name: 'RSS daily map, netCDF version 8',
    recognisedBy: 'Gridded netCDF with a time for each cell, and water_vapor or rain_rate',
    triedOnRealFile: false,
  },
  rssBytemap: {
    name: 'RSS daily bytemap',
    recognisedBy: 'Its unpacked size and its codes; the day comes from its name',
    triedOnRealFile: false,
  },
  gprof: {
    name: 'GPROF Level 2A, V07',
    recognisedBy: 'AlgorithmID 2AGPROF in FileHeader',
    triedOnRealFile: true,
  },
  gprofV08: {
    name: 'GPROF Level 2A, V08',
    recognisedBy: 'The same, with totalColumnWaterVapor',
    triedOnRealFile: false,
  },
  profileTable: {
    name: 'Profile CSV',
    recognisedBy: 'Columns of id, pressure, temperature and humidity, and no Tb',
    triedOnRealFile: true,
  },
} satisfies Record<string, Format>;

export const ANCILLARY_FORMATS: Format[] = Object.values(FORMAT);
