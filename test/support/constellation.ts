import { basename } from 'node:path';
import { addFile } from './engine';
import { sharedFile, sharedPaths, sharedText } from './shared';

/** Adds the granules of a folder of ../shared whose names match, and resolves with their sensor's label. */
export async function addGranules(folder, pattern) {
  let report;
  for (const path of sharedPaths(folder, pattern)) report = await addFile(sharedFile(folder, basename(path)));
  return report.sensor;
}

export const addGfs = () => addFile(sharedFile('samples', 'grib', 'gfs_20111008_f072_complex.grib2'));

export const constellationTruthK = (instrument) =>
  JSON.parse(sharedText('constellation', 'truth.json')).delta_k[instrument];
