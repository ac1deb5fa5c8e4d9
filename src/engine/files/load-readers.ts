import { loadLibrary } from '../../formats/readers/hdf5';

/** Loads what the first dropped file would otherwise wait for. */
export async function loadReaders(): Promise<void> {
  await Promise.all([import('./add-file'), loadLibrary()]);
}
