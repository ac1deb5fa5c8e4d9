/** A constellation follows quickly from its runs, so it is kept only as a cache, for its exports. */

import type { Constellation } from '../../science/analysis/network/constellation';
import { TiepointError } from '../../science/errors';
import { cachedJson, cacheJson } from '../../store/json-cache';

const LATEST = 'latest constellation';

export async function saveConstellation(constellation: Constellation): Promise<void> {
  await cacheJson(['constellation', constellation.id], constellation);
  await cacheJson(LATEST, constellation.id);
}

export async function loadConstellation(id: string): Promise<Constellation> {
  const found = await cachedJson<Constellation>(['constellation', id]);
  if (found) return found;
  throw new TiepointError(
    'not-found',
    `No constellation has the id "${id}", or its space was freed. Calibrate all sensors again.`,
  );
}

/** The latest constellation, if this run is part of it. */
export async function constellationWith(id: string): Promise<Constellation | undefined> {
  const latest = await cachedJson<Constellation>(['constellation', await cachedJson<string>(LATEST)]);
  return latest && [...latest.rows, ...latest.links].some(({ runId }) => runId === id) ? latest : undefined;
}
